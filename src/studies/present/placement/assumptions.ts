// What the figures of a report rest on, in words for a client.
import { countOf } from '../../../estimators/conditions';
import { METHOD_TRAITS } from '../../../estimators/methods/traits';
import { shortList } from '../../../formats/text/excerpt';
import { kindOfStructure } from '../../../kinds';
import { listed } from '../../../messages';
import { filesOfStructure } from '../../../scenario/files';
import { outputLabel } from '../../../structure/labels';
import { SENSOR_KINDS } from '../../../structure/quantities';
import { describeParameters, formatNumber } from '../labels';
import { loadCases, loadText } from './loads';
import type { PlacedStudy } from './placed-study';
import { aimShown, aimText } from './reading';
import { constraintTexts, priceText } from './request-text';
import { noiseText } from './schedule';
import { counted, extentOf, inClientWords, plural, present } from './words';

/** A heading, and its paragraphs. */
export type Assumption = [term: string, texts: string[]];

function ofStructure({ scenario: { structure, model }, outline }: PlacedStudy): string[] {
  const files = filesOfStructure(structure);
  const lowest = outline.frequencies.filter((hertz) => hertz > 0).slice(0, 3);
  const source = files.length > 0 ? `, from ${listed(files)}` : '';
  return [
    present([
      `${kindOfStructure(structure).name}${source}: ${extentOf(outline)}.`,
      lowest.length > 0 &&
        `As given, its lowest natural ${lowest.length > 1 ? 'frequencies are' : 'frequency is'} ${listed(lowest.map((hertz) => formatNumber(hertz)))} Hz.`,
      model.modes !== undefined && `The estimator's model keeps ${countOf(model.modes, 'mode')}.`,
    ]).join(' '),
  ];
}

function ofLoads({ scenario, outline, found }: PlacedStudy): string[] {
  const { measurements, time } = scenario;
  const cases = loadCases(scenario).map((loads) =>
    loads.map((load) => `${loadText(scenario, outline, load)}.`),
  );
  return present([
    measurements && `The recording is ${shortList([measurements.file].flat())}.`,
    ...(cases.length > 1
      ? [
          ...cases.map((loads, i) => `Case ${i + 1}. ${loads.join(' ')}`),
          `Each layout is judged in its worst case. For the recommended one, that is case ${found.worstCase} on an exact model.`,
        ]
      : cases[0]),
    !measurements &&
      `The sensors are read ${+formatNumber(1 / time.step)} times a second${time.duration ? `, for ${time.duration} s` : ''}.`,
  ]);
}

function ofNoise({ scenario: { noise, placement, measurements } }: PlacedStudy): string[] {
  if (placement?.catalogue) {
    return [
      'Each instrument from the catalogue has the noise that is listed for it, taken as random and the same at every frequency. Drift, temperature and faults of mounting are not included.',
    ];
  }
  if (measurements) return ['It follows from the recording, as the notes say.'];
  const levels = SENSOR_KINDS.flatMap((kind) => {
    const level = noise.levels?.[kind];
    return level === undefined ? [] : `${noiseText(kind, level)} for ${plural(kind)}`;
  });
  const share = `${noise.percent} % of the RMS of its own signal`;
  return [
    `Unless the schedule gives it a level, each sensor has random noise of ${share}.${levels.length > 0 ? ` The RMS noise is ${listed(levels)}.` : ''}`,
  ];
}

function ofEstimator({ scenario, found }: PlacedStudy): string[] {
  const { method, window, parameters } = found;
  const waits =
    window === 'all'
      ? 'It uses the whole record.'
      : window > 0 && `It waits for ${countOf(window, 'later reading')} before it answers.`;
  const settings = describeParameters(parameters);
  const { name, summary } = METHOD_TRAITS[method];
  return present([
    present([`${name}. ${summary}`, waits]).join(' '),
    settings &&
      `For the prediction${scenario.placement?.cases ? ' in the worst case' : ''}: ${settings}.`,
  ]);
}

/** What the aim is, for a reader who has not met Σδ. */
export function aimExplained({ scenario, outline }: PlacedStudy): string {
  const { name, unit } = aimShown(scenario, outline);
  const error =
    'An error is the RMS difference between the estimate and the truth, over the true peak.';
  return unit
    ? error
    : `${error} ${name.startsWith('Σδ of') ? 'Here Σδ' : 'Σδ'} adds up the errors of each load, and of the displacement and the velocity at ${name === 'Σδ' ? 'every point' : 'the chosen points'}.`;
}

function ofAim(study: PlacedStudy): string[] {
  const { scenario, outline, found } = study;
  const { outputs = [], placement: { aim, output, robust } = {} } = scenario;
  const shown = aimShown(scenario, outline);
  const isSum = aim === 'outputs' && !output && outputs.length > 1;
  const { worstAfterLoss } = found;
  return present([
    `The least ${shown.name}${robust ? ', after the loss of any one instrument' : ''}.`,
    isSum && `The outputs are: ${shortList(outputs.map((one) => outputLabel(outline, one)))}.`,
    `On an exact model it is ${aimText(shown, found.aim)} with every instrument working. After the worst loss of one, ${worstAfterLoss === null ? 'there is no estimate' : `it is ${aimText(shown, worstAfterLoss)}`}.`,
  ]);
}

const ofDoubt = ({ found: { doubt } }: PlacedStudy): string[] => [
  doubt
    ? `The stiffness of each part of the model may be wrong by ${doubt} %, as a standard deviation. The layout was chosen and judged with that in mind.`
    : 'None: the model is taken to be exact. A real structure differs from its model, so real errors are likely to be larger.',
];

function ofKept({ found }: PlacedStudy): string[] {
  const { length } = found.schedule.filter(({ kept }) => kept);
  const stay =
    length > 1 ? `The ${length} instruments in place stay` : 'The instrument in place stays';
  return length > 0 ? [`${stay}, at no cost.`] : [];
}

const ofSearch = ({ found: { search, evaluations } }: PlacedStudy): string[] => [
  search === 'exhaustive'
    ? `The search was exhaustive, and scored ${counted(evaluations, 'layout')}.`
    : `The search scored ${counted(evaluations, 'layout')}, and did not try every one.`,
];

export function assumptionsOf(study: PlacedStudy): Assumption[] {
  const {
    scenario: { placement: request = {} },
    outline,
  } = study;
  const all: Assumption[] = [
    ['Structure', ofStructure(study)],
    ['Loads', ofLoads(study)],
    ['Noise', ofNoise(study)],
    ['Estimator', ofEstimator(study)],
    ['Aim', ofAim(study)],
    ['Doubt', ofDoubt(study)],
    ['Constraints', [...constraintTexts(request, outline), ...ofKept(study)]],
    ['Prices', [priceText(request)]],
    ['Search', ofSearch(study)],
    ['Notes', study.found.notes.map(inClientWords)],
  ];
  return all.filter(([, texts]) => texts.length > 0);
}
