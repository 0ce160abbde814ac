// The top of a report, for a reader who goes no further.
import { groupedBy } from '../../../linalg/vector';
import { listed } from '../../../messages';
import { type Markup, markup } from './markup';
import type { PlacedStudy } from './placed-study';
import { aimText, costText, errorBeside, type Terms } from './reading';
import { scheduleRows } from './schedule';
import { counted, present } from './words';

/** The few figures that a reader looks for first. */
export function headline({ scenario, found }: PlacedStudy, { shown }: Terms): Markup {
  const { schedule, cost, aimed, spread, doubt } = found;
  const [kept, budget] = [schedule.filter((one) => one.kept).length, scenario.placement?.budget];
  const figures: [string, string | number, string | false | undefined][] = [
    [
      kept > 0 ? 'New instruments' : 'Instruments',
      schedule.length - kept,
      kept > 0 && `beside ${kept} in place`,
    ],
    ['Cost', costText(cost), budget !== undefined && `of a budget of ${costText(budget)}`],
    [
      shown.unit ? 'Expected error' : 'Expected error, Σδ',
      aimText(shown, aimed),
      spread && `from ${aimText(shown, spread.least)} to ${aimText(shown, spread.most)}`,
    ],
    [
      'Doubt in the model',
      doubt ? `${doubt}\u00a0%` : 'None',
      doubt ? 'in stiffness' : 'it is taken to be exact',
    ],
  ];
  return markup`<dl class="headline">${figures.map(
    ([term, figure, note]) =>
      markup`<div><dt>${term}</dt><dd>${figure}${note && markup`<small>${note}</small>`}</dd></div>`,
  )}</dl>`;
}

function purchase(study: PlacedStudy): string {
  const rows = scheduleRows(study);
  const bought = rows.filter(({ kept }) => !kept);
  if (bought.length === 0) return 'No instrument is added to those in place.';
  const kinds = Array.from(
    groupedBy(bought, ({ instrument }) => instrument),
    ([name, { length }]) => `${length}\u00a0×\u00a0${name}`,
  );
  return `The recommended layout ${bought.length < rows.length ? 'adds' : 'has'} ${listed(kinds)}.`;
}

function expectation({ scenario, found }: PlacedStudy, { shown }: Terms): string {
  const { robust, cases = [] } = scenario.placement ?? {};
  const name = shown.unit ? shown.name : shown.name.replace('Σδ', 'summed error Σδ');
  const figure = present([
    aimText(shown, found.aimed),
    cases.length > 1 && `in the worst of ${cases.length} load cases`,
    robust && 'after the worst loss of one instrument',
  ]);
  return `The ${name} is expected to be ${figure.join(', ')}.`;
}

/** Beside the best of the usual rules, so that the gain is not flattered. */
function comparison({ found: { aimed, baselines } }: PlacedStudy): string | false {
  const rules = baselines.flatMap((one) => (one.own || one.aimed === null ? [] : one.aimed));
  const own = baselines.find((one) => one.own);
  const beside = present([
    rules.length > 0 &&
      `${errorBeside(aimed, Math.min(...rules))} the best of the usual rules, such as even spacing`,
    own?.aimed &&
      `${errorBeside(aimed, own.aimed)} your layout of ${counted(own.count, 'instrument')}`,
  ]);
  return beside.length > 0 && `That is ${beside.join(', and ')}.`;
}

export const summarySentences = (study: PlacedStudy, terms: Terms): string[] =>
  present([purchase(study), expectation(study, terms), comparison(study)]);
