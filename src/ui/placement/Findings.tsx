import type { JSX } from 'react';
import { layoutName } from '../../scenario/sensors';
import { describeSensor } from '../../structure/labels';
import type { Placement } from '../../studies/placement';
import { describeParameters } from '../../studies/present/labels';
import { Fold } from '../controls/Fold';
import { Notes } from '../controls/Notes';
import { figure, Table } from '../controls/Table';
import { percent } from '../controls/text';
import { theMethodOf } from '../help/names';
import { Explained, Term } from '../help/Term';
import { useResults } from '../state/results';
import { useScenario, useView } from '../state/study';
import { ApplyButton, PinButton } from './layout-actions';
import { usePlacementSearch } from './search';

/** A longer list is easier to read in short form. */
const MOST_SPELT_OUT = 6;

function notesOn({
  method,
  window,
  parameters,
  worstAfterLoss,
  search,
  evaluations,
  notes,
}: Placement): string[] {
  return [
    `The ${search} search scored ${evaluations} layouts for ${theMethodOf(method)} (${describeParameters({ window, ...parameters })}).`,
    `After the worst loss of one sensor, ${worstAfterLoss === null ? 'there is no estimate' : `the error is ${figure(worstAfterLoss)}`}.`,
    ...notes,
  ];
}

export function Findings({ found, printed }: { found: Placement; printed?: boolean }): JSX.Element {
  const { loads } = useScenario();
  const outline = useResults((state) => state.outline);
  const rows = [{ ...found, name: 'Best found' }, ...found.baselines];
  const head = [
    'Choice',
    <Term key="layout" of="layout" />,
    <Term key="load" of="loadError">
      Expected error in the load
    </Term>,
    <Term key="total" of="total" />,
  ];
  return (
    <>
      {outline && found.sensors.length <= MOST_SPELT_OUT && (
        <p className="reading">
          The best layout found has{' '}
          {new Intl.ListFormat('en-GB').format(
            found.sensors.map((sensor) => describeSensor(outline, sensor)),
          )}
          .
        </p>
      )}
      <Table label="Layouts found" head={printed ? head : [...head, 'Actions']} numeric={[2, 3, 4]}>
        {rows.map(({ name, sensors, predicted }) => (
          <tr key={name}>
            <th scope="row">
              <Explained text={name} />
            </th>
            <td>{layoutName(sensors)}</td>
            <td className="number">{percent(predicted && predicted.input / loads.length)}</td>
            <td className="number">{figure(predicted?.total)}</td>
            {!printed && (
              <td className="row-actions">
                <ApplyButton sensors={sensors} />
                <PinButton sensors={sensors} />
              </td>
            )}
          </tr>
        ))}
      </Table>
      {printed ? (
        <Notes notes={notesOn(found)} />
      ) : (
        <Fold title="How it was found">
          <Notes notes={notesOn(found)} />
        </Fold>
      )}
    </>
  );
}

/** For the report: what the search found for this study, and the pinned layouts. */
export function PrintedLayouts(): JSX.Element {
  const { status, value } = usePlacementSearch();
  const { layouts = [] } = useView();
  return (
    <>
      {status === 'done' && value && <Findings found={value} printed />}
      {layouts.length > 0 && <p>Pinned layouts: {layouts.map(layoutName).join('; ')}.</p>}
    </>
  );
}
