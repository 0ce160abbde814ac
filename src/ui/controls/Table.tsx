import type { JSX, ReactNode } from 'react';
import { formatNumber } from '../../studies/present/labels';

export const figure = (value: number | null | undefined, digits?: number): string =>
  typeof value === 'number' && Number.isFinite(value) ? formatNumber(value, digits) : '–';

/** For a column of buttons that remove their rows. */
export const REMOVE_HEAD = <span className="unseen">Remove</span>;

/** A table that scrolls by itself, also from the keyboard, where the page is too narrow for it. */
export function Table({
  label,
  head,
  numeric = [],
  children,
}: {
  label: string;
  head: ReactNode[];
  numeric?: number[];
  children: ReactNode;
}): JSX.Element {
  return (
    <div className="table-scroll" role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {head.map((title, j) => (
              <th key={j} scope="col" className={numeric.includes(j) ? 'number' : undefined}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

export function NumberCells({
  values,
  digits,
}: {
  values: (number | null | undefined)[];
  digits?: number;
}): JSX.Element[] {
  return values.map((value, j) => (
    <td key={j} className="number">
      {figure(value, digits)}
    </td>
  ));
}
