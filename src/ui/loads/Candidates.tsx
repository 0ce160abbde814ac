import type { JSX } from 'react';
import type { Load } from '../../scenario/schema';
import { siteAt } from '../../structure/geometry';
import { listEntries } from '../controls/list-entries';
import { showNumber } from '../controls/NumberField';
import { TextField } from '../controls/TextField';
import { entriesIn, nameText, readNode, readPosition } from '../places/site-text';
import { type Places, usePlaces } from '../state/places';
import { edit } from '../state/study';

function readCandidates(places: Places, text: string): (number | string)[] {
  const { wireframe, names, bounds } = places;
  if (!wireframe && !names)
    return listEntries(text, bounds.whole).map((entry) => readPosition(places, entry));
  const words = entriesIn(text, ';,').flat();
  return words.map((word) => (wireframe ? readNode(wireframe, word) : readPosition(places, word)));
}

/** The places among which a load is sought. */
export function Candidates({ index, load }: { index: number; load: Load }): JSX.Element | null {
  const places = usePlaces();
  const { locate } = load;
  if (!locate) return null;
  const written = (locate === true ? [] : locate).map((one) => {
    const name = typeof one === 'string' ? one : siteAt(places, one).node;
    return name === undefined ? showNumber(Number(one)) : nameText(name);
  });
  const commit = (text: string): void => {
    const candidates = readCandidates(places, text);
    edit((draft) => (draft.loads[index].locate = candidates.length > 0 ? candidates : true));
  };
  return (
    <TextField
      wide
      label="Possible places"
      help={`${places.wireframe ? 'Names of nodes' : 'Floors, points or metres along a beam'}, with spaces between.`}
      placeholder="anywhere"
      value={written.join(' ')}
      onCommit={commit}
    />
  );
}
