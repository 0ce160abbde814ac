import type { JSX } from 'react';
import { layoutName } from '../../scenario/sensors';
import type { Measured, Placement } from '../../studies/placement';
import { unlistedRemark } from '../../studies/present/placement/own-cost';
import {
  type AimShown,
  aimText,
  costCell,
  costText,
} from '../../studies/present/placement/reading';
import type { StateOf } from '../bridge/use-task';
import { Table } from '../controls/Table';
import { plainWords } from '../help/plain-words';
import { Explained, Term } from '../help/Term';
import { useScenario } from '../state/study';
import { useRequest } from './edit-request';
import { ApplyButton, PinButton, ShowButton } from './layout-actions';
import { bestOffer, type Offer, ruleOffer, rulesOf } from './offers';

interface Row extends Partial<Omit<Measured, 'sensors'>>, Pick<Measured, 'sensors'> {
  name: string;
  /** The study's own layout is none. */
  offer?: Offer;
}

interface RivalsProps {
  found: Placement;
  own: StateOf<'measureOwnLayout'>;
  shown: AimShown;
  previewed?: Offer;
}

/** The answer, the usual rules and the study's own layout, by one measure. */
export function Rivals({ found, own, shown, previewed }: RivalsProps): JSX.Element {
  const { sensors, measurements } = useScenario();
  const request = useRequest();
  const { catalogue, budget, prices = {} } = request;
  const remark = own.value && unlistedRemark(own.value, request);
  const rows: Row[] = [
    { ...found, name: 'Best found', offer: bestOffer(found) },
    ...rulesOf(found).map((rule) => ({ ...rule, offer: ruleOffer(rule) })),
    ...(own.status === 'idle'
      ? []
      : [{ name: 'Your layout', sensors, refused: own.error, ...own.value }]),
  ];
  const isPriced = Boolean(catalogue ?? budget) || Object.values(prices).some((one) => one !== 1);
  const head = [
    'Choice',
    <Term of="layout" />,
    ...(isPriced ? ['Cost'] : []),
    <>
      {shown.name === 'Σδ' ? <Term of="total" /> : 'Error'}
      {found.spread && <span className="range">mean, and range</span>}
    </>,
    <span className="unseen">Actions</span>,
  ];
  return (
    <div className="rivals">
      <Table label="Layouts found" head={head} numeric={isPriced ? [2, 3] : [2]}>
        {rows.map(({ name, offer, sensors, cost, aimed, spread, refused }) => {
          const isShown = offer !== undefined && offer.id === previewed?.id;
          return (
            <tr key={name} data-shown={isShown}>
              <th scope="row">
                <Explained text={name} />
              </th>
              <td className="layout">
                {layoutName(sensors)}
                {refused && <p className="flag">{plainWords(refused)}</p>}
              </td>
              {isPriced && (
                <td className="number cost">
                  {cost !== undefined &&
                    (offer ? costText(cost) : costCell({ sensors, cost }, request))}
                </td>
              )}
              <td className="number aimed">
                <b>{typeof aimed === 'number' ? aimText(shown, aimed) : '–'}</b>
                {spread && (
                  <span className="range">
                    {aimText(shown, spread.least)} to {aimText(shown, spread.most)}
                  </span>
                )}
              </td>
              <td className="row-actions">
                {offer && <ShowButton {...{ name, offer, previewed }} />}
                {offer && !measurements && <ApplyButton sensors={sensors} />}
                {!measurements && <PinButton sensors={sensors} />}
              </td>
            </tr>
          );
        })}
      </Table>
      {remark && <p className="help">{remark}</p>}
    </div>
  );
}
