import { type JSX, type ReactNode, useMemo, useState } from 'react';
import { REMOVE_HEAD, Table } from '../../controls/Table';
import type { Property } from './properties';

/** Each row has several fields, and many more would make the page slow. */
const PAGE_ROWS = 12;

interface PartTableProps<Part> {
  /** As in "Nodes". */
  title: string;
  parts: Part[];
  properties: Property<Part>[];
  /** The texts in which the filter looks. */
  wordsOf(part: Part): (string | undefined)[];
  /** The name of the row that is marked. The table turns to its page. */
  selected?: string;
  onSelect?(name: string): void;
  /** For the end of a row. */
  buttons(part: Part): ReactNode;
}

/** One page of a list that may have tens of thousands of rows. */
export function PartTable<Part extends { name: string }>(props: PartTableProps<Part>): JSX.Element {
  const { title, parts, properties, wordsOf, selected, onSelect, buttons } = props;
  const [filter, setFilter] = useState('');
  const rows = useMemo(() => {
    const wanted = filter.trim().toLowerCase();
    return parts
      .map((part, index) => ({ part, index }))
      .filter(({ part }) => wordsOf(part).some((word) => word?.toLowerCase().includes(wanted)));
  }, [parts, filter, wordsOf]);

  const [turned, setTurned] = useState<{ page: number; selected?: string }>({ page: 0 });
  if (turned.selected !== selected) {
    const row = rows.findIndex(({ part }) => part.name === selected);
    setTurned({ selected, page: row < 0 ? turned.page : Math.floor(row / PAGE_ROWS) });
  }
  const pages = Math.max(1, Math.ceil(rows.length / PAGE_ROWS));
  const page = Math.min(turned.page, pages - 1);
  const shown = rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS);
  const columns = properties.filter(({ appliesTo }) => !appliesTo || parts.some(appliesTo));
  const noun = title.toLowerCase();
  const turn = (label: string, by: number): JSX.Element => (
    <button
      aria-label={`${label} ${noun}`}
      onClick={() => setTurned({ selected, page: (page + by + pages) % pages })}
    >
      {label}
    </button>
  );
  return (
    <div className="part-table">
      {(parts.length > PAGE_ROWS || filter) && (
        <div className="actions">
          <input
            type="search"
            aria-label={`Filter the ${noun}`}
            placeholder="Filter"
            value={filter}
            onChange={({ target }) => (setFilter(target.value), setTurned({ selected, page: 0 }))}
          />
          <span className="help" aria-live="polite">
            {rows.length > 0
              ? `${page * PAGE_ROWS + 1} to ${page * PAGE_ROWS + shown.length} of ${rows.length}`
              : 'None matches.'}
          </span>
          {pages > 1 && turn('Previous', -1)}
          {pages > 1 && turn('Next', 1)}
        </div>
      )}
      <Table
        label={title}
        head={[
          ...columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label)),
          REMOVE_HEAD,
        ]}
      >
        {shown.map(({ part, index }) => (
          <tr
            key={index}
            aria-current={part.name === selected || undefined}
            onFocus={() => part.name !== selected && onSelect?.(part.name)}
          >
            {columns.map(({ label, appliesTo, control }) => (
              <td key={label}>
                {appliesTo?.(part) !== false &&
                  control(part, { label: `${part.name}: ${label}`, bare: true })}
              </td>
            ))}
            <td className="row-buttons">{buttons(part)}</td>
          </tr>
        ))}
      </Table>
    </div>
  );
}
