import type { JSX } from 'react';
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { formatSlots, parseRanges, parseSlots, type Slot } from '../../scenario/ranges';
import { siteAt } from '../../structure/geometry';
import { jointAt, memberAt, type Wireframe } from '../../structure/wireframe';
import { plainList } from '../controls/list-entries';
import { sentenceCase } from '../controls/text';
import { TextField } from '../controls/TextField';
import { likelySites } from '../places/choices';
import { entriesIn, nameText, readNode } from '../places/site-text';
import { type Places, usePlaces } from '../state/places';
import { orNothing, setRequest, useRequest } from './edit-request';

function examplesOn(places: Places): Record<'fixed' | 'forbidden', string> {
  const { wireframe, scale } = places;
  if (!wireframe)
    return scale.continuous
      ? { fixed: 's@2.5, a@8', forbidden: 'a@2, @10' }
      : { fixed: 'd1, a8', forbidden: 'a1, 5:8' };
  const [site = {}] = likelySites(places);
  const gauge: Slot = { kind: 'strain', member: wireframe.members[0]?.name };
  return {
    fixed: formatSlots([{ kind: 'acceleration', ...site }, gauge]),
    forbidden: formatSlots([gauge, { node: site.node }]),
  };
}

/** What is in quotes or brackets, a semicolon, a word that opens an entry, or a number after an @. */
const PARTS = /"(?:[^"\\]|\\.)*"|\([^)]*\)|;|((?<![^\s,;])[^\s,;:@"]+|(?<=@)[\d.]+)(?![^\s,;:])/g;

/** A name needs no @ before it, and one that is a number needs no quotes. */
function slotsOnFramework(wireframe: Wireframe, label: string, text: string): Slot[] {
  const isKnown = (name?: string): boolean =>
    Boolean(jointAt(wireframe, { node: name }) ?? memberAt(wireframe, { member: name }));
  const marked = text.replace(PARTS, (part, word: string | undefined, at: number) => {
    if (isKnown(word)) return `${text[at - 1] === '@' ? '' : '@'}${JSON.stringify(word)}`;
    return part === ';' ? ',' : part;
  });
  const slots = parseSlots(label, marked);
  const stray = slots.find(({ node, member }) => !isKnown(node ?? member));
  if (!stray) return slots;
  throw new InputError(`${formatSlots([stray])} names no node or member of this structure.`);
}

export function PlacesThatMatter(): JSX.Element | null {
  const { floors = [], nodes = [] } = useRequest();
  const places = usePlaces();
  const { wireframe, scale } = places;
  if (scale.continuous) return null;
  if (wireframe) {
    const names = new Set([...nodes, ...floors.flatMap((one) => siteAt(places, one).node ?? [])]);
    const read = (text: string): string[] =>
      entriesIn(text, ';,')
        .flat()
        .map((word) => readNode(wireframe, word));
    return (
      <TextField
        wide
        label="Nodes that matter"
        help="Only their motion counts. Give their names, with spaces between."
        placeholder="all"
        value={[...names].map(nameText).join(' ')}
        onCommit={(text) => setRequest({ nodes: orNothing(read(text)), floors: undefined })}
      />
    );
  }
  return (
    <TextField
      wide
      label="Floors that matter"
      help="Only their motion counts, such as 6:8."
      placeholder="all"
      value={formatSlots(floors.map((at) => ({ at })))}
      onCommit={(text) =>
        setRequest({
          floors: orNothing(parseRanges('Floors', plainList(text, true), LIMITS.degreesOfFreedom)),
        })
      }
    />
  );
}

/** Where sensors must be, and where they must not be. */
export function PlaceConstraints(): JSX.Element {
  const request = useRequest();
  const places = usePlaces();
  const { wireframe, bounds } = places;
  const examples = examplesOn(places);
  const read = (label: string, text: string): Slot[] =>
    wireframe
      ? slotsOnFramework(wireframe, label, text)
      : parseSlots(label, plainList(text, bounds.whole));
  return (
    <>
      {(['fixed', 'forbidden'] as const).map((field) => (
        <TextField
          key={field}
          wide
          label={sentenceCase(field)}
          help={`Sensors ${field === 'fixed' ? 'that must be used' : 'or whole places that must not be'}, such as ${examples[field]}.`}
          value={formatSlots(request[field] ?? [])}
          onCommit={(text) => setRequest({ [field]: orNothing(read(sentenceCase(field), text)) })}
        />
      ))}
    </>
  );
}
