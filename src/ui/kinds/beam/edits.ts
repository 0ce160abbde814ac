// Edits of a beam that carry its loads, sensors and outputs along. Each changes a draft.
import type { Scenario, Sensor } from '../../../scenario/schema';
import { sameSlot } from '../../../scenario/sensors';
import { beamOf, type BeamSpec, WIND_TURBINE_TOWER } from '../../../kinds/beam/kind';
import { MOTIONS } from '../../../structure/quantities';
import { useResults } from '../../state/results';

const rounded = (x: number): number => +x.toPrecision(10);

/** Everything keeps its share of the way along. */
export function setLength(draft: Scenario, length: number): void {
  const before = (draft.structure as BeamSpec).length;
  const moved = (x: number): number => (x === before ? length : rounded((x * length) / before));
  const stretch = (value: unknown): void => {
    if (!value || typeof value !== 'object') return;
    if ('x' in value && typeof value.x === 'number') value.x = moved(value.x);
    Object.values(value).forEach(stretch);
  };
  stretch(draft);
  for (const beam of [draft.structure, draft.model.structure]) {
    if (beam?.kind === 'beam') Object.assign(beam, { length, segments: beam.segments?.map(moved) });
  }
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

/** Puts a tower under the study. What was on a floor goes as far up the tower. */
export function chooseBeam(draft: Scenario): void {
  const structure = structuredClone(WIND_TURBINE_TOWER);
  const { outline } = useResults.getState();
  const top = outline?.drawn.at(-1) ?? 1;
  const place = ({ at, x }: { at?: number; x?: number }): { at: undefined; x: number } => ({
    at: undefined,
    x: rounded((structure.length * Math.min(x ?? at ?? top, top)) / top),
  });
  const sensors = draft.sensors
    .filter(({ kind }) => MOTIONS.some((motion) => motion === kind))
    .map((sensor): Sensor => ({ ...sensor, ...place(sensor) }));
  Object.assign(draft, {
    structure,
    sensors: sensors.filter((sensor, i) => sensors.findIndex((one) => sameSlot(one, sensor)) === i),
    loads: draft.loads.map(({ at, ...load }) =>
      at === 'ground' ? { at, ...load } : { ...load, ...place({ at, x: load.x }) },
    ),
    ...{
      model: {},
      damping: undefined,
      placement: undefined,
      outputs: undefined,
      calibration: undefined,
    },
  });
}
