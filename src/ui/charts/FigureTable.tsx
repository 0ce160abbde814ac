import { type JSX, useState } from 'react';
import { range } from '../../linalg/vector';
import { Choice } from '../controls/Choice';
import { NumberCells, Table } from '../controls/Table';
import type { Figure, Series } from './figure';

const PAGE_ROWS = 50;

interface Sheet {
  title: string;
  head: string[];
  columns: ArrayLike<number | null>[];
}

function headsOf({ name, unit, deviation, spread }: Series): string[] {
  if (deviation) return [name, `${name} σ`];
  return spread ? [name, `${name}, least`, `${name}, most`] : [unit ? `${name} (${unit})` : name];
}

/** Series that share their x values share a table. */
function sheetsOf({ panels, x, heatMap }: Figure): Sheet[] {
  const sheets = panels.flatMap(({ title, label, series }) => {
    const groups = new Map<string, Series[]>();
    for (const one of series) {
      const key = Array.from(one.x).join();
      groups.set(key, [...(groups.get(key) ?? []), one]);
    }
    return [...groups.values()].map((group) => ({
      title: `${title && label ? `${title} (${label})` : title || label}: ${group.map(({ name }) => name).join(', ')}`,
      head: [x.label, ...group.flatMap(headsOf)],
      columns: [
        group[0].x,
        ...group.flatMap(({ y, deviation, spread = [] }) => [
          y,
          ...(deviation ? [deviation] : spread),
        ]),
      ],
    }));
  });
  if (!heatMap) return sheets;
  const columns = range(3).map((j) => heatMap.samples.map((sample) => sample[j]));
  return [
    { title: heatMap.label, head: [x.label, panels[0].label, heatMap.label], columns },
    ...sheets,
  ];
}

export function FigureTable({ figure }: { figure: Figure }): JSX.Element {
  const sheets = sheetsOf(figure);
  const [{ index, page }, setPlace] = useState({ index: 0, page: 0 });
  const sheet = sheets[index];
  if (!sheet) return <p>The chart has no numbers yet.</p>;
  const count = sheet.columns[0].length;
  const rows = range(Math.max(0, Math.min(PAGE_ROWS, count - page * PAGE_ROWS)), page * PAGE_ROWS);
  return (
    <>
      {sheets.length > 1 && (
        <Choice
          label="Series"
          value={index}
          options={sheets.map(({ title }, i) => [i, title])}
          onChange={(i) => setPlace({ index: i, page: 0 })}
        />
      )}
      <Table label={sheet.title} head={sheet.head} numeric={range(sheet.head.length)}>
        {rows.map((row) => (
          <tr key={row}>
            <NumberCells values={sheet.columns.map((column) => column[row])} digits={5} />
          </tr>
        ))}
      </Table>
      {count > PAGE_ROWS && (
        <div className="actions">
          <span role="status">
            Rows {page * PAGE_ROWS + 1} to {page * PAGE_ROWS + rows.length} of {count}
          </span>
          <button disabled={page === 0} onClick={() => setPlace({ index, page: page - 1 })}>
            Earlier
          </button>
          <button
            disabled={(page + 1) * PAGE_ROWS >= count}
            onClick={() => setPlace({ index, page: page + 1 })}
          >
            Later
          </button>
        </div>
      )}
    </>
  );
}
