// Places and quantities in words.
import { positionOf } from './site';
import { hasPlace, MOTIONS, type Output, QUANTITIES, type SensorKind } from './quantities';
import type { Structure } from './structure';

type Named = Pick<Structure, 'form' | 'names'>;

export function pointLabel({ form, names }: Named, position: number): string {
  if (form === 'beam') return `${+position.toPrecision(4)} m`;
  return names?.[position - 1] ?? `${form === 'building' ? 'floor' : 'point'} ${position}`;
}

/** Such as "drift of storey 3" or "strain at 2.5 m". */
export function outputLabel(structure: Named, output: Output & { name?: string }): string {
  const { name, ofStorey } = QUANTITIES[output.kind];
  const position = positionOf(output);
  if (output.name) return output.name;
  if (output.weights) {
    const places = output.weights.map((term) => pointLabel(structure, positionOf(term)));
    return `${name} of ${places.length > 3 ? `${places.length} points` : places.join(', ')}`;
  }
  if (structure.form === 'beam') return `${name} at ${pointLabel(structure, position)}`;
  if (output.kind === 'shear' && position === 1) return 'base shear';
  return `${name} of ${ofStorey ? `storey ${position}` : pointLabel(structure, position)}`;
}

/** Such as "an accelerometer on floor 2". */
export function describeSensor(structure: Named, sensor: Output & { kind: SensorKind }): string {
  const {
    ofStorey,
    sensor: { name },
  } = QUANTITIES[sensor.kind];
  if (!hasPlace(sensor.kind)) return `the ${outputLabel(structure, sensor)}`;
  if (ofStorey) return `${name} in storey ${sensor.at}`;
  return `${name} ${structure.form === 'building' ? 'on' : 'at'} ${pointLabel(structure, positionOf(sensor))}`;
}

/** Says that a sensor reads nothing, to be followed by when. */
export function stillness(structure: Named, sensor: Output): string {
  return sensor.at && MOTIONS.some((kind) => kind === sensor.kind)
    ? `point ${sensor.at} never moves`
    : `the ${outputLabel(structure, sensor)} is always zero`;
}
