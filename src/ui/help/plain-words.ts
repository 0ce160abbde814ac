// Messages name fields and methods as a scenario file does. The page says them in its own words.
import { METHOD_IDS, type MethodId } from '../../estimators/methods';
import { scenarioSchema } from '../../scenario/schema';
import { sentenceCase } from '../controls/text';
import { theMethodOf } from './names';

/** Fields whose own words would not do, without their entries' numbers. */
const FIELDS: Record<string, string> = {
  estimators: 'methods',
  'time.step': 'the time step',
  'time.duration': 'the duration',
  'noise.percent': 'the noise',
  'noise.levels': 'a noise level under Sensors',
  'model.modes': 'modes kept',
  'model.residualVectors': 'residual vectors',
  'measurements.band': "the measurements' band",
  'measurements.align': '"Line the channels up by their clocks"',
  'model.structure': 'the believed structure',
  'calibration.on': 'the other recording',
  'calibration.knownLoads': '"Use the recorded loads"',
  'structure.influence': 'the points that the ground moves',
  'placement.count': 'the number of sensors',
  'placement.budget': 'the budget',
  'placement.frame': '"New accelerometers read"',
  'placement.kinds': 'the allowed sensors',
  'placement.fixed': 'fixed sensors',
  'placement.forbidden': 'forbidden places',
  'placement.floors': 'floors that matter',
  'placement.robust': 'surviving a loss',
};
const WORDS: Record<string, string> = {
  at: 'place',
  x: 'place',
  estimators: 'methods',
  omega: 'circular frequency',
  low: 'lowest frequency',
  high: 'highest frequency',
};

/** Every key at any depth of a schema. */
function keysIn(node: unknown, keys: Set<string> = new Set()): Set<string> {
  const { shape, innerType, element, options } =
    (node as { def?: Record<string, object | undefined> } | undefined)?.def ?? {};
  for (const key of Object.keys(shape ?? {})) keys.add(key);
  for (const child of [...Object.values({ ...shape, ...options }), innerType, element])
    if (child) keysIn(child, keys);
  return keys;
}

const KEYS = keysIn(scenarioSchema);
const STEP = String.raw`(?:\.[a-zA-Z]+|\[\d+\])`;
const ROOT = `(?:${Object.keys(scenarioSchema.shape).join('|').replace('$', '\\$')})`;
/** A bare field counts only as a message's heading. */
const PATH = new RegExp(String.raw`(?<![\w./"-])${ROOT}${STEP}+|^${ROOT}(?=: )`, 'g');
const METHOD = new RegExp(
  String.raw`(?<![\w./"-]|[Tt]he )(${METHOD_IDS.join('|')})(?![\w"/-]|\.\w| smoother)`,
  'g',
);

export const wordsOf = (key: string): string =>
  WORDS[key] ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function fieldInWords(path: string): string {
  const steps = path.split('.').map((step) => /^([\w$]+)(?:\[(\d+)\])?/.exec(step) as string[]);
  // A file may be called model.mat.
  if (!steps.every(([, key]) => KEYS.has(key))) return path;
  const keys = steps.map(([, key]) => key);
  const named = keys.findLastIndex((_, i) => keys.slice(0, i + 1).join('.') in FIELDS);
  const parts = steps.map(([, key, entry], i) => {
    const words = i === named ? FIELDS[keys.slice(0, i + 1).join('.')] : wordsOf(key);
    if (!entry) return words;
    return i === 0 ? `${words.replace(/s$/, '')} ${entry}` : `${words}, entry ${entry}`;
  });
  return parts.slice(Math.max(0, named)).join(', ');
}

export function plainWords(message: string): string {
  const capitalised = (words: string, offset: number, text: string): string =>
    /(^|[.?] )$/.test(text.slice(0, offset)) ? sentenceCase(words) : words;
  return message
    .replace(PATH, (path: string, offset: number, text: string) => {
      const words = fieldInWords(path);
      return words === path && path.includes('.') ? path : capitalised(words, offset, text);
    })
    .replace(METHOD, (_, method: MethodId, offset: number, text: string) =>
      capitalised(theMethodOf(method), offset, text),
    );
}
