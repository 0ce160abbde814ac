import { type JSX, useState } from 'react';
import { METHOD_IDS } from '../../estimators/methods';
import { Dialog } from '../controls/Dialog';
import { Table } from '../controls/Table';
import { alphabetical, type Entry } from './glossary';
import { methodName, methodSummary } from './names';

const ACTIONS = [
  ['Add or remove a sensor', 'Click a circle on a floor', 'Arrows, then d, v or a'],
  ['Move the load', 'Drag its red arrow', 'Arrows to its column, then Enter'],
  ['Chart another floor', 'Click its number', 'Enter on its number'],
  ['Bring a method to the front', 'Click its row under the chart', 'Enter on its row'],
  [
    'Zoom in time',
    'Drag across the chart; double-click to go back',
    '"Show the numbers" gives a table',
  ],
  ['Use your own data', 'Drop a record, a model or measurements on the page', '"Open files"'],
  ['Undo', 'The arrow at the top', 'Ctrl+Z, or ⌘Z'],
];

const methods = METHOD_IDS.map((method): Entry => ({
  term: methodName({ method }),
  meaning: methodSummary({ method }),
}));

function Entries({ title, entries }: { title: string; entries: Entry[] }): JSX.Element | null {
  if (entries.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <dl className="glossary">
        {entries.flatMap(({ term, meaning }) => [
          <dt key={term}>{term}</dt>,
          <dd key={`${term} meaning`}>{meaning}</dd>,
        ])}
      </dl>
    </>
  );
}

export default function HelpDialog({ onClose }: { onClose(): void }): JSX.Element {
  const [query, setQuery] = useState('');
  const matches = ({ term, meaning }: Entry): boolean =>
    `${term} ${meaning}`.toLowerCase().includes(query.trim().toLowerCase());
  const [words, named] = [alphabetical().filter(matches), methods.filter(matches)];
  return (
    <Dialog title="Help" onClose={onClose}>
      <p>
        Nobody can put a sensor on every floor, and the wind or the earthquake itself is seldom
        measured. Hindsight works backwards: from a few noisy readings and a model of the structure,
        it finds the load that acted, and how every unmeasured point moved.
      </p>
      <p>
        The examples are simulated, so the truth is known and each method can be marked against it.
        Change anything, and the charts follow. Words with a dotted line explain themselves. All of
        it runs in your browser, and no data leaves your computer.
      </p>
      <Table label="How to work the lab" head={['To', 'With a pointer', 'By keyboard']}>
        {ACTIONS.map(([aim, pointer, keys]) => (
          <tr key={aim}>
            <th scope="row">{aim}</th>
            <td>{pointer}</td>
            <td>{keys}</td>
          </tr>
        ))}
      </Table>
      <input
        type="search"
        aria-label="Look up a word"
        placeholder="Look up a word"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      <Entries title="Methods" entries={named} />
      <Entries title="Glossary" entries={words} />
      {words.length + named.length === 0 && <p role="status">Nothing matches.</p>}
    </Dialog>
  );
}
