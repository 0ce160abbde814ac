import type { JSX } from 'react';
import { listed } from '../../messages';
import { layoutName } from '../../scenario/sensors';
import { describeSensor } from '../../structure/labels';
import type { Placement } from '../../studies/placement';
import { describeParameters } from '../../studies/present/labels';
import type { Errors } from '../../studies/scoring/scores';
import { Fold } from '../controls/Fold';
import { Notes } from '../controls/Notes';
import { Working } from '../controls/Working';
import { theMethodOf } from '../help/names';
import { plainWords } from '../help/plain-words';
import { Explained, Term } from '../help/Term';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { ApplyButton, PinButton } from './layout-actions';
import { LayoutTable } from './LayoutTable';
import { type AimShown, aimShown, aimText } from '../../studies/present/placement/reading';
import type { Trials } from './trials';

/** A longer list is easier to read in short form. */
const MOST_SPELT_OUT = 6;
/** A prediction is called off where it differs from the simulation by more than this factor. */
const TOLERATED_FACTOR = 1.3;

const isOff = (predicted: Errors, simulated: Errors): boolean =>
  (['input', 'total'] as const).some((part) => {
    const both = [predicted[part], simulated[part]];
    return Math.max(...both) > TOLERATED_FACTOR * Math.min(...both);
  });

function notesOn(found: Placement, shown: AimShown): string[] {
  const { method, window, parameters, aim, cost, worstAfterLoss, search, evaluations } = found;
  const afterLoss =
    worstAfterLoss === null ? 'there is no estimate' : `it is ${aimText(shown, worstAfterLoss)}`;
  return [
    `The ${search} search scored ${evaluations} layouts for ${theMethodOf(method)} (${describeParameters({ window, ...parameters })}).`,
    `The best costs ${Number(cost.toPrecision(12))}, and its predicted ${shown.name} is ${aimText(shown, aim)}. After the worst loss of one sensor, ${afterLoss}.`,
    ...found.notes.map(plainWords),
  ];
}

export function Findings({
  found,
  tried,
  printed,
}: {
  found: Placement;
  tried: Trials;
  printed?: boolean;
}): JSX.Element {
  const scenario = useScenario();
  const outline = useResults((state) => state.outline);
  const rows = [{ ...found, name: 'Best found' }, ...found.baselines].map(
    ({ name, sensors, predicted }, i) => ({
      key: name,
      title: <Explained text={name} />,
      detail: layoutName(sensors),
      predicted,
      simulated: tried.rows[i]?.simulated,
      refused: tried.rows[i]?.refused,
      actions: (
        <>
          <ApplyButton sensors={sensors} />
          <PinButton sensors={sensors} />
        </>
      ),
    }),
  );
  const [{ simulated }] = rows;
  const notes = (
    <Notes notes={outline ? notesOn(found, aimShown(scenario, outline)) : found.notes} />
  );
  return (
    <>
      {outline && (
        <p className="reading">
          For {theMethodOf(found.method)}, the best layout found has{' '}
          {found.sensors.length <= MOST_SPELT_OUT
            ? listed(found.sensors.map((sensor) => describeSensor(outline, sensor)))
            : `${found.sensors.length} sensors`}
          .
        </p>
      )}
      <LayoutTable
        label="Layouts found"
        head={['Choice', <Term of="layout" />]}
        rows={rows}
        printed={printed}
      />
      <Working {...tried} />
      {simulated && isOff(found.predicted, simulated) && (
        <p className="flag">
          The search goes by the prediction, which is off here. Trust the simulation: it is what
          this method gives once the layout is applied.
        </p>
      )}
      {printed ? notes : <Fold title="How it was found">{notes}</Fold>}
    </>
  );
}
