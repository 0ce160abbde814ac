import type { JSX } from 'react';
import type { Snapshot } from '../../../workers/events';
import { geometryOf } from '../../kinds';
import { findPreset, meanError, type Preset } from '../../scenario/presets';
import type { Errors } from '../../studies/scoring/scores';
import { Fold } from '../controls/Fold';
import { figure, Table } from '../controls/Table';
import { percent } from '../controls/text';
import { methodNames } from '../help/names';
import { Explained } from '../help/Term';
import { isEmbedded } from '../state/embed';
import { useStudy } from '../state/study';
import { chooseFiles } from '../uploads/uploads';
import { counterpartOf, isPaperCase } from './paper-case';
import { scoresOf } from './reading';

type Measure = Preset['published'][number]['measure'];

const MEASURES: Record<Measure, string> = {
  total: 'everything',
  displacement: 'displacement',
  velocity: 'velocity',
  motion: 'displacement and velocity',
};

const measured = (errors: Errors, measure: Measure): number =>
  measure === 'motion' ? errors.displacement + errors.velocity : errors[measure];

function caution({ asRatios, publishedPoints }: Preset): string {
  if (asRatios)
    return 'The figures cannot be compared, so each Σδ is given as a multiple of the first row’s.';
  return publishedPoints
    ? 'Beside each Σδ is the mean error of a point, which does not depend on how many there are.'
    : 'The values of Σδ are not expected to match.';
}

function Figures({ snapshot, preset }: { snapshot: Snapshot; preset: Preset }): JSX.Element {
  const { estimators, structure } = snapshot.scenario;
  const names = methodNames(preset.document.estimators);
  const rows = preset.published.map(({ estimator, measure, value }) => {
    const errors = scoresOf(snapshot)[counterpartOf(estimators, preset, estimator)]?.errors;
    return {
      name: names[estimator],
      measure,
      paper: value,
      here: errors ? measured(errors, measure) : NaN,
    };
  });
  const { asRatios, publishedPoints } = preset;
  const points = publishedPoints && geometryOf(structure)?.nodes.length;
  const mean = (total: number, count?: number): string =>
    count && total >= 0 ? ` (${percent(meanError(total, count, preset))})` : '';
  const shown = (value: number, first: number): string =>
    asRatios ? `× ${figure(value / first, 2)}` : figure(value);
  return (
    <>
      <p>
        <Explained text={`${caution(preset)} ${preset.difference ?? ''}`} />
      </p>
      <Table
        label="Beside the paper"
        head={['Method', 'Σδ of', 'Here', 'In the paper']}
        numeric={[2, 3]}
      >
        {rows.map(({ name, measure, here, paper }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{MEASURES[measure]}</td>
            <td className="number">{shown(here, rows[0].here) + mean(here, points)}</td>
            <td className="number">
              {asRatios ? shown(paper, rows[0].paper) : paper + mean(paper, publishedPoints)}
            </td>
          </tr>
        ))}
      </Table>
    </>
  );
}

/** The paper's figures, for as long as the study is set up as the paper's case is. */
export function Published({ snapshot }: { snapshot: Snapshot }): JSX.Element | null {
  const preset = findPreset(useStudy((state) => state.view.preset));
  const { scenario } = snapshot;
  if (!preset?.published.length || !isPaperCase(scenario, preset)) return null;
  return (
    <Fold title="Compare with the paper">
      <Figures snapshot={snapshot} preset={preset} />
      {scenario.loads[0].signal?.kind === 'earthquake' && !isEmbedded && (
        <p className="help">
          This earthquake is synthetic:{' '}
          <button className="link" onClick={chooseFiles}>
            drop in a Chi-Chi record
          </button>
          , such as PEER's RSN 1546 from 20 to 65 s.
        </p>
      )}
    </Fold>
  );
}
