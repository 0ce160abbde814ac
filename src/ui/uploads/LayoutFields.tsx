import type { JSX } from 'react';
import type { TableLayout, UnderstoodLayout } from '../../formats/record';
import { range } from '../../linalg/vector';
import type { TableTop } from '../../studies/present/views/uploads';
import { Choice, type Options } from '../controls/Choice';
import { widthOf } from './TablePreview';
import { correctTable, useUploads } from './uploads';

type Value = number | string;

const GUESS = '';

/** The user's word on where a table's names, units, samples and times are. */
export function LayoutFields({
  top,
  layout,
}: {
  top: TableTop;
  layout?: UnderstoodLayout;
}): JSX.Element {
  const table = useUploads((state) => state.table);
  const rows: Options<Value> = top.rows.map(({ line }) => [line, `Row ${line}`]);
  const columns: Options<Value> = range(widthOf(top), 1).map((j) => [j, `Column ${j}`]);
  const none: Options<Value> = [['none', 'None']];

  const field = (
    key: keyof TableLayout,
    label: string,
    options: Options<Value>,
    found?: Value | null,
  ): JSX.Element => {
    const value = table[key] ?? GUESS;
    const known = options.find(([one]) => one === (found ?? 'none'))?.[1];
    const guess = value === GUESS && layout && known ? `${known} (guessed)` : 'Guess';
    // A scenario may name a time column by its heading.
    const stated: Options<Value> =
      value === GUESS || options.some(([one]) => one === value) ? [] : [[value, `${value}`]];
    return (
      <Choice
        label={label}
        value={value}
        options={[[GUESS, guess], ...stated, ...options]}
        onChange={(chosen) => correctTable({ [key]: chosen === GUESS ? undefined : chosen })}
      />
    );
  };
  const { sheetNames = [] } = top;
  return (
    <>
      {sheetNames.length > 1 &&
        field(
          'sheet',
          'Sheet',
          sheetNames.map((name) => [name, name]),
          layout?.sheet,
        )}
      {field('headingRow', 'Row of names', [...none, ...rows], layout?.headingRow)}
      {field('unitRow', 'Row of units', [...none, ...rows], layout?.unitRow)}
      {field('firstRow', 'First sample', rows, layout?.firstRow)}
      {field('timeColumn', 'Time column', [...none, ...columns], layout?.timeColumns[0])}
    </>
  );
}
