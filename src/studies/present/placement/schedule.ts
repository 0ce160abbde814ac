// What to buy and where to put it: a row for each instrument, in the structure's own names.
import { type CsvCell, toCsv } from '../../../formats/csv';
import type { Sensor } from '../../../scenario/schema';
import { layoutName, statedNoise, withFrame } from '../../../scenario/sensors';
import { directionKey } from '../../../structure/direction';
import { type GeometryNode, hasStoreys } from '../../../structure/geometry';
import { faceLabel, outputLabel, siteLabel } from '../../../structure/labels';
import { hasPlace, isMotion, QUANTITIES } from '../../../structure/quantities';
import { siteOf } from '../../../structure/site';
import { coordinatesOf } from '../../../structure/wireframe';
import { holds } from '../../placement/layouts/places';
import type { Purchase } from '../../placement/types';
import { formatNumber, sensorName } from '../labels';
import type { Outline } from '../views/outline';
import type { PlacedStudy } from './placed-study';
import { costText } from './reading';
import { slotsOn } from './request-text';

export interface ScheduleRow extends Purchase {
  /** From 1, as on the drawing. */
  number: number;
  /** Its name in the catalogue, or else its kind. */
  instrument: string;
  /** Its kind, and any name that the study gave it, where `instrument` does not say so. */
  detail: string;
  place: string;
  /** x, y and z in metres, where the place has them. */
  coordinates?: number[];
  /** Empty where the structure does not say. */
  directions: string;
  noise: string;
}

const uploadedPoint = ({ nodes }: Outline, { at }: Sensor): GeometryNode | undefined =>
  at === undefined ? undefined : nodes.find(({ site }) => site.at === at);

function placeOf(outline: Outline, [sensor, another]: Sensor[]): string {
  if (!hasPlace(sensor.kind)) return outputLabel(outline, { ...sensor, name: undefined });
  if (QUANTITIES[sensor.kind].ofStorey) return `storey ${sensor.at}`;
  const joint = another && uploadedPoint(outline, sensor)?.joint;
  return (
    joint ?? siteLabel(outline, { ...siteOf(sensor), direction: undefined }) + faceLabel(sensor)
  );
}

function directionOf(outline: Outline, sensor: Sensor): string {
  const { kind } = sensor;
  const direction = sensor.direction ?? uploadedPoint(outline, sensor)?.axis;
  if (!hasPlace(kind)) return '';
  if (QUANTITIES[kind].ofMember) return outline.wireframe ? 'along the member' : 'along the beam';
  if (kind === 'tilt' || (Array.isArray(direction) && !direction.some(Boolean))) return 'rotation';
  if (direction) return directionKey(direction);
  if (outline.line === 'span') return 'vertical';
  return hasStoreys(outline) || outline.scale.continuous ? 'horizontal' : '';
}

/** In the unit in which engineers read it. */
export function noiseText(kind: Sensor['kind'], level: number): string {
  const { unit, factor } = QUANTITIES[kind].customary ?? { ...QUANTITIES[kind], factor: 1 };
  return `${+formatNumber(level * factor)} ${unit}`.trim();
}

function noiseOf({ scenario }: PlacedStudy, sensor: Sensor): string {
  const { placement, noise, measurements } = scenario;
  const listed = placement?.catalogue?.find(
    ({ name, kind }) => name === sensor.instrument && kind === sensor.kind,
  );
  if (listed?.unit && !sensor.column) return `${listed.noise} ${listed.unit}`;
  const level = statedNoise(sensor, noise);
  if (level !== undefined) return noiseText(sensor.kind, level);
  return measurements ? 'see the notes' : `${noise.percent} % of RMS`;
}

/** A sensor that the request fixes is there for that reason first. */
function reasonOf({ scenario, outline }: PlacedStudy, { sensors, kept, reason }: Purchase): string {
  const fixed = slotsOn(outline, scenario.placement?.fixed);
  const isFixed = !kept && fixed.some((place) => sensors.some((one) => holds(place, one)));
  return isFixed ? `Required. ${reason}` : reason;
}

export function scheduleRows(study: PlacedStudy): ScheduleRow[] {
  const { outline, found } = study;
  return found.schedule.map((purchase, i) => {
    const [first] = purchase.sensors;
    const kind = sensorName(first.kind);
    const isRelative = isMotion(first.kind) && withFrame(first).frame === 'relative';
    const details = [
      first.instrument && !first.instrument.toLowerCase().includes(kind.toLowerCase()) && kind,
      ...purchase.sensors.map(({ name }) => name),
      isRelative && 'relative to the ground',
    ];
    const coordinates = outline.wireframe
      ? coordinatesOf(outline.wireframe, first)
      : uploadedPoint(outline, first)?.coordinates;
    return {
      ...purchase,
      number: i + 1,
      instrument: first.instrument ?? kind,
      detail: details.filter(Boolean).join(', '),
      place: placeOf(outline, purchase.sensors),
      coordinates: coordinates?.map((metres) => +metres.toPrecision(6)),
      directions: purchase.sensors.map((sensor) => directionOf(outline, sensor)).join(', '),
      noise: noiseOf(study, first),
      reason: reasonOf(study, purchase),
    };
  });
}

/** It has no row for the total, so that its columns can be summed and sorted. */
export function scheduleCsv(study: PlacedStudy): string {
  const rows = scheduleRows(study);
  const axes = rows.some(({ coordinates }) => coordinates) ? ['x (m)', 'y (m)', 'z (m)'] : [];
  // prettier-ignore
  const head = ['number', 'instrument', 'kind', 'place', ...axes, 'directions', 'noise', 'price', 'status', 'reason', 'sensors'];
  const cells = rows.map((row): CsvCell[] => [
    row.number,
    row.instrument,
    row.sensors[0].kind,
    row.place,
    ...axes.map((_, i) => row.coordinates && (row.coordinates[i] ?? 0)),
    row.directions,
    row.noise,
    Number(costText(row.price)),
    row.kept ? 'in place' : 'new',
    row.reason,
    layoutName(row.sensors),
  ]);
  return toCsv([head, ...cells]);
}
