import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { generate, row } from '../../src/linalg/matrix';
import { dot, range } from '../../src/linalg/vector';
import { findPreset, presetScenario } from '../../src/scenario/presets';
import { sensorsFrom } from '../../src/scenario/sensors';
import { gaussianSource } from '../../src/signals/random';
import { prepareCases } from '../../src/studies/placement/criterion';
import { predict } from '../../src/studies/placement/prediction/predict';
import { Conditioning } from '../../src/studies/placement/spectra/conditioning';
import { Information } from '../../src/studies/placement/spectra/information';
import { Screen } from '../../src/studies/placement/spectra/screen';
import { asked, force, quake } from './support';

const [LINES, CHANNELS, AIMS] = [3, 6, 2];
const weights = Float64Array.of(0.2, 0.5, 0.3);

function randomSpectra(sources) {
  const draw = gaussianSource(sources);
  const responses = (rows) => ({
    ...generate(rows, 2 * sources * LINES, draw),
    lines: LINES,
    sources,
  });
  return { weights, channels: responses(CHANNELS), aims: responses(AIMS) };
}

/** Σ weight · g (I + Σ hᴴh)⁻¹ gᴴ, with each complex row written as two real ones. */
function byInverse({ channels, aims }, layout) {
  const width = 2 * aims.sources;
  const real = (responses, i, line) => {
    const values = [...row(responses, i).subarray(line * width, (line + 1) * width)];
    return new Matrix([values, values.map((_, j) => (j % 2 ? values[j - 1] : -values[j + 1]))]);
  };
  return range(AIMS).map((aim) =>
    range(LINES).reduce((total, line) => {
      const gathered = Matrix.eye(width);
      for (const h of layout.map((i) => real(channels, i, line)))
        gathered.add(h.transpose().mmul(h));
      const g = real(aims, aim, line);
      return total + weights[line] * g.mmul(inverse(gathered)).mmul(g.transpose()).get(0, 0);
    }, 0),
  );
}

describe.each([1, 2, 3, 5])('with %d sources', (sources) => {
  const spectra = randomSpectra(sources);
  const layouts = [[], [0], [1], [2], [4, 1], [3, 5, 0], [3, 5, 1], [3, 5, 2], range(CHANNELS)];

  test.each([Information, Conditioning])('%o gives the variances of a plain inverse', (Engine) => {
    const variances = new Engine(spectra).variances(layouts);
    layouts.forEach((layout, i) =>
      byInverse(spectra, layout).forEach((value, aim) =>
        expect(row(variances, i)[aim] / value).toBeCloseTo(1, 10),
      ),
    );
  });

  test('the gradient is that of differences', () => {
    const information = new Information(spectra);
    const [gathered, added, shares] = [
      row(information.channels, 0).map((value, i) => value + row(information.channels, 2)[i]),
      row(information.channels, 1),
      Float64Array.of(1, 3),
    ];
    const total = (fraction) =>
      dot(
        shares,
        information.at(gathered.map((value, i) => value + fraction * added[i])).variances,
      );
    const slope = dot(information.at(gathered).gradient(shares), added);
    expect((total(1e-6) - total(-1e-6)) / 2e-6 / slope).toBeCloseTo(1, 6);
  });
});

const whole = [{ method: 'latent', window: 'all' }];
const light = { kind: 'modal', ratio: [0.005, 0.2, 0.01] };

test.each([
  [
    'the frame in an earthquake',
    { loads: quake, estimators: whole },
    ['d3 v8 a1', 'd8', 'd1 a2 a7'],
  ],
  [
    'a lightly damped frame under two forces',
    { loads: [force(2), force(6)], damping: light, estimators: whole },
    ['d2 d6 a2 a6', 'd8 v1 a4 d3'],
  ],
  ['a truss', presetScenario(findPreset('truss-bridge')), ['s@L1L2 s@U4U5 a@L4:z', 'd@L3:z']],
  ['a beam', presetScenario(findPreset('footbridge')), ['a@10 s@6 s@30']],
])(
  'on %s, the spectra are within three per cent of the exact prediction',
  async (_, document, layouts) => {
    const [{ design, criterion }] = await prepareCases(...asked(document, {}));
    for (const sensors of layouts.map((layout) => sensorsFrom(layout))) {
      const [rough] = new Screen(design, criterion, sensors).aims([[...sensors.keys()]]);
      expect(Math.abs(rough / (await predict(design, criterion, sensors)).aim - 1)).toBeLessThan(
        0.03,
      );
    }
  },
);

test('a short window makes the spectra prefer the sensors that the exact prediction does', async () => {
  const document = {
    structure: { kind: 'shear-frame', storeys: 12, stiffness: 1e8 },
    loads: [force(12)],
    time: { duration: 40 },
  };
  const [{ design, criterion }] = await prepareCases(...asked(document, { aim: 'input' }));
  const [far, near] = ['d1 a1', 'd12 v11'].map((layout) => sensorsFrom(layout));
  const screen = new Screen(design, criterion, [...far, ...near]);
  const [withWindow, without] = [20, undefined].map((window) =>
    screen.aims(
      [
        [0, 1],
        [2, 3],
      ],
      window,
    ),
  );
  const exact = await Promise.all(
    [far, near].map(async (one) => (await predict(design, criterion, one)).aim),
  );
  const miss = ([a, b]) => Math.abs(Math.log(a / b / (exact[0] / exact[1])));
  expect(miss(withWindow)).toBeLessThan(miss(without) / 2);
});
