import type { JSX, ReactNode } from 'react';
import type { LayoutComparison } from '../../studies/placement';
import { NumberCells, Table } from '../controls/Table';
import { percent } from '../controls/text';
import { plainWords } from '../help/plain-words';
import { Term } from '../help/Term';
import { useScenario } from '../state/study';
import './placement.css';

export interface LayoutRow extends Partial<
  Pick<LayoutComparison, 'predicted' | 'simulated' | 'refused'>
> {
  key: string;
  /** The first two cells. */
  title: ReactNode;
  detail: ReactNode;
  actions: ReactNode;
}

/** Layouts with their predicted and simulated errors. In print it has no actions. */
export function LayoutTable({
  label,
  head,
  rows,
  printed,
}: {
  label: string;
  head: [title: ReactNode, detail: ReactNode];
  rows: LayoutRow[];
  printed?: boolean;
}): JSX.Element {
  const { loads } = useScenario();
  const figures = [
    <Term of="loadError">Predicted error in the load</Term>,
    'Simulated error in the load',
    <Term of="total">Predicted Σδ</Term>,
    'Simulated Σδ',
  ];
  return (
    <div className={printed ? undefined : 'layouts'}>
      <Table
        label={label}
        head={[...head, ...figures, ...(printed ? [] : ['Actions'])]}
        numeric={[2, 3, 4, 5, 6]}
      >
        {rows.map(({ key, title, detail, predicted, simulated, refused, actions }) => (
          <tr key={key}>
            <th scope="row">
              {title}
              {refused && <p className="help">{plainWords(refused)}</p>}
            </th>
            <td>{detail}</td>
            {[predicted, simulated].map((errors, j) => (
              <td key={j} className="number">
                {percent(errors && errors.input / loads.length)}
              </td>
            ))}
            <NumberCells values={[predicted?.total, simulated?.total]} />
            {!printed && <td className="row-actions">{actions}</td>}
          </tr>
        ))}
      </Table>
    </div>
  );
}
