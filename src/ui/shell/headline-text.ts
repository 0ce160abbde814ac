import { geometryOf } from '../../kinds';
import type { Scenario } from '../../scenario/schema';
import { statedNoise } from '../../scenario/sensors';
import type { Outline } from '../../studies/present/views/outline';

const NUMBERS = 'no one two three four five six seven eight nine ten'.split(' ');
const counted = (count: number): string => NUMBERS[count] ?? String(count);

function subjectOf({ structure, model }: Scenario, outline?: Outline): string {
  const geometry = geometryOf(structure) ?? outline;
  if (geometry?.nodes.length === 1 && !geometry.wireframe) return 'mass';
  // A template with a weakened member is written out in full, and is still what the methods believe.
  const believed = geometry?.wireframe && model.structure && geometryOf(model.structure);
  return (believed?.wireframe ? believed : geometry)?.subject ?? 'structure';
}

function soughtIn({ loads }: Scenario): string {
  const [{ at, signal, locate, spread }] = loads;
  const shaking = loads.every((load) => load.signal?.kind === 'earthquake')
    ? 'the earthquake'
    : 'how the ground moved';
  if (loads.length > 1)
    return loads.every((load) => load.at === 'ground')
      ? `${shaking}, in ${counted(loads.length)} directions`
      : `the ${counted(loads.length)} loads`;
  if (locate) return 'the force, and where it acted';
  if (at === 'ground') return shaking;
  if (signal?.kind === 'wind') return 'the wind';
  return spread ? 'the load that is spread over it' : 'the force on it';
}

/** What is going on in this study, as one question. */
export function headlineOf(scenario: Scenario, outline?: Outline): string {
  const { sensors, measurements, noise } = scenario;
  const used = sensors.filter(({ holdOut }) => !holdOut);
  const count = used.length;
  const [shook, sought] = [`This ${subjectOf(scenario, outline)} shook.`, soughtIn(scenario)];
  if (count === 0) return `${shook} Add a sensor, to find out ${sought}.`;
  const noisy = used.some((sensor) => (statedNoise(sensor, noise) ?? noise.percent) > 0);
  const quality = measurements ? '' : noisy ? 'noisy ' : 'perfect ';
  const readers = `${counted(count)} ${quality}sensor${count > 1 ? 's' : ''}`;
  return `${shook} Can ${measurements ? `the recordings of ${readers}` : readers} tell us ${sought}?`;
}
