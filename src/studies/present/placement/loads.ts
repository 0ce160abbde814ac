// The design loads, as a report draws them and says them.
import { listed } from '../../../messages';
import type { Load, Scenario, Signal } from '../../../scenario/schema';
import { sameSite, isGround } from '../../../structure/site';
import { formatNumber, loadLabel } from '../labels';
import type { Outline } from '../views/outline';

export const loadCases = ({ loads, placement }: Scenario): Load[][] => placement?.cases ?? [loads];

/** One for each place that is loaded in any case. The forces are tagged F1, F2 and so on. */
export function taggedLoads(scenario: Scenario): { load: Load; tag?: string }[] {
  const distinct = loadCases(scenario)
    .flat()
    .filter((load, i, all) => all.findIndex((other) => sameSite(other, load)) === i);
  const forces = distinct.filter((load) => !isGround(load));
  return distinct.map((load) => ({
    load,
    tag: isGround(load) ? undefined : `F${forces.indexOf(load) + 1}`,
  }));
}

function sizeText(load: Load, amplitude: number): string {
  const [factor, unit] = isGround(load)
    ? [1, 'm/s²']
    : Math.abs(amplitude) < 1e3
      ? [1, 'N']
      : [1e-3, 'kN'];
  return `${+formatNumber(factor * amplitude)} ${unit}`;
}

export function signalText(load: Load, signal: Signal): string {
  if (signal.kind === 'record')
    return `the record ${signal.file}${signal.scale === undefined ? '' : `, times ${signal.scale}`}`;
  const size = sizeText(load, signal.amplitude);
  const sizes = 'sizes' in signal && signal.sizes ? `, times ${signal.sizes.join(', ')}` : '';
  switch (signal.kind) {
    case 'sine':
      return `a sine of ${size} at ${formatNumber(signal.omega / (2 * Math.PI))} Hz`;
    case 'sweep':
      return `a sweep of ${size}, from ${signal.from} to ${signal.to} Hz`;
    case 'impulse':
      return `a blow of ${size} that lasts ${signal.width} s`;
    case 'step':
      return `${size}, applied suddenly and held`;
    case 'random':
      return `random, of ${size} RMS, from ${signal.low} to ${signal.high} Hz`;
    case 'wind':
      return `a gusty wind of ${signal.speed} m/s, which pushes with ${size} at that speed`;
    case 'earthquake':
      return `a synthetic earthquake with a peak of ${size}`;
    case 'matern':
      return `smooth and random, of ${size} RMS, which changes over about ${signal.timeScale} s`;
    case 'tones':
      return `tones at ${listed(signal.frequencies.map(String))} Hz, of ${size}${sizes}`;
    case 'hits':
      return `blows at ${listed(signal.times.map(String))} s, of ${size}${sizes}`;
  }
}

/** Such as "F1, deck load (force on node L3 in -z): random, of 40 kN RMS, from 0 to 6 Hz". */
export function loadText(scenario: Scenario, outline: Outline, load: Load): string {
  const tag = taggedLoads(scenario).find((one) => sameSite(one.load, load))?.tag;
  const where = loadLabel(outline, { ...load, name: undefined });
  const name = load.name ? `${load.name} (${where})` : where;
  const isEstimated = scenario.measurements && !scenario.placement?.cases;
  const what =
    load.signal && !isEstimated ? signalText(load, load.signal) : 'estimated from the recording';
  return `${tag ? `${tag}, ` : 'The '}${name}: ${what}`;
}
