// Edits of a beam. Each changes a draft.
import { beamOf } from '../../../kinds/beam/kind';
import type { BeamSupport } from '../../../kinds/beam/mesh';
import type { BeamSpec } from '../../../kinds/beam/schema';
import type { Scenario } from '../../../scenario/schema';
import { reshape } from '../../state/carry';

const rounded = (x: number): number => +x.toPrecision(10);

function stretched(beam: BeamSpec, length: number): BeamSpec {
  const moved = (x: number): number =>
    x === beam.length ? length : rounded((x * length) / beam.length);
  const along = <Part extends { x: number }>(part: Part): Part => ({ ...part, x: moved(part.x) });
  const { segments, supports, masses } = beam;
  return {
    ...beam,
    length,
    segments: segments?.map(moved),
    supports: supports.map(along),
    masses: masses?.map(along),
  };
}

/** Everything keeps its share of the way along. */
export function setLength(draft: Scenario, length: number): void {
  reshape(draft, stretched(draft.structure as BeamSpec, length));
  const believed = draft.model.structure;
  if (believed?.kind === 'beam') draft.model.structure = stretched(believed, length);
}

export const SUPPORT_KINDS = {
  clamped: 'Clamped',
  pinned: 'Pinned',
  spring: 'Spring',
  rocking: 'Pin and spring',
};
type SupportKind = keyof typeof SUPPORT_KINDS;

export const supportKindOf = ({ kind, rotationalStiffness }: BeamSupport): SupportKind =>
  kind === 'pinned' && rotationalStiffness ? 'rocking' : kind;

/** New springs are stiff enough to hold the beam, and soft enough to show in its frequencies. */
export function setSupportKind(beam: BeamSpec, index: number, kind: SupportKind): void {
  const { length, supports } = beam;
  const { x, rotationalStiffness: before } = supports[index];
  const [{ bendingStiffness }] = beamOf(beam).segments;
  const span = length / Math.max(1, supports.length - 1);
  const stiffness = +((300 * bendingStiffness) / span ** 3).toPrecision(1);
  const rotationalStiffness = before ?? +((20 * bendingStiffness) / span).toPrecision(1);
  if (kind === 'rocking') supports[index] = { x, kind: 'pinned', rotationalStiffness };
  else if (kind !== 'spring') supports[index] = { x, kind };
  else if (before || supports.length === 1)
    supports[index] = { x, kind, stiffness, rotationalStiffness };
  else supports[index] = { x, kind, stiffness };
}

type Segment = ReturnType<typeof beamOf>['segments'][number];

/** The last segment always ends with the beam. */
export function setSegments(beam: BeamSpec, segments: Segment[]): void {
  const ends = [0, ...segments.slice(0, -1).map(({ end }) => end), beam.length];
  const listed = (name: keyof Segment): number | number[] | undefined => {
    const values = segments.map((segment) => segment[name]);
    return values.every((value) => value === values[0]) ? values[0] : (values as number[]);
  };
  Object.assign(beam, {
    segments:
      segments.length > 1 ? ends.slice(1).map((end, i) => rounded(end - ends[i])) : undefined,
    bendingStiffness: listed('bendingStiffness'),
    massPerLength: listed('massPerLength'),
    fibre: listed('fibre'),
  });
}
