// The page's voice: it names the fields and the methods that a message refers to in its own words.
import type { MethodId } from '../../estimators/methods';
import { fieldName, type Message, type Path, worded } from '../../messages';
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
  'measurements.removeMean': '"Zero of each column"',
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
  'placement.nodes': 'nodes that matter',
  'placement.robust': 'surviving a loss',
  'placement.doubt': 'the doubt',
  'placement.aim': 'the aim',
  'placement.output': 'the output that is aimed at',
  'placement.method': 'the method that the layout is for',
  'placement.search': 'the search',
  'placement.prices': 'prices',
  'placement.catalogue': 'the catalogue',
  'placement.candidates': 'listed candidates',
  'placement.cases': 'load cases',
  'placement.keep': '"Keep the present sensors"',
};
const WORDS: Record<string, string> = {
  at: 'place',
  x: 'place',
  estimators: 'methods',
  along: 'position on the member',
  weak: 'weak axis',
  spread: 'shares',
  locate: 'possible places',
  factor: 'stiffness factor',
  omega: 'circular frequency',
  low: 'lowest frequency',
  high: 'highest frequency',
};

export const wordsOf = (key: string): string =>
  WORDS[key] ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** A section's name is the user's own, and a node's x is a coordinate. */
const keyInWords = (key: string, within?: string): string =>
  within === 'sections' || within === 'springs' || (within === 'nodes' && key === 'x')
    ? key
    : wordsOf(key);

function fieldInWords(path: Path): string {
  const keys = path.filter((key) => typeof key === 'string');
  const named = keys.findLastIndex((_, i) => keys.slice(0, i + 1).join('.') in FIELDS);
  const entries = path.flatMap((key, i) => (typeof key === 'string' ? [path[i + 1]] : []));
  const parts = keys.map((key, i) => {
    const [words, entry] = [
      i === named ? FIELDS[keys.slice(0, i + 1).join('.')] : keyInWords(key, keys[i - 1]),
      entries[i],
    ];
    if (typeof entry !== 'number') return words;
    // A case is itself a list.
    if (key === 'cases')
      return `load case ${entry + 1}${typeof path[3] === 'number' ? `, load ${path[3] + 1}` : ''}`;
    return i === 0 ? `${words.replace(/s$/, '')} ${entry + 1}` : `${words}, entry ${entry + 1}`;
  });
  return parts.slice(Math.max(0, named)).join(', ');
}

/** A field of another document than the scenario, such as a model's file, is named as it is written. */
export const plainWords = (message: Message): string =>
  worded(message, (one, before) => {
    if ('field' in one && !(one.field[0] in scenarioSchema.shape)) return fieldName(one.field);
    const words = 'field' in one ? fieldInWords(one.field) : theMethodOf(one.method as MethodId);
    const opensSentence = ['', '. ', '? '].includes(before.slice(-2));
    return opensSentence ? sentenceCase(words) : words;
  });
