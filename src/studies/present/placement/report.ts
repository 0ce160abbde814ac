// A report for a client: one HTML document, with no script, that fetches nothing.
import { version } from '../../../../package.json';
import { countOf } from '../../../estimators/conditions';
import { kindOfStructure } from '../../../kinds';
import { groupedBy } from '../../../linalg/vector';
import { listed } from '../../../messages';
import { QUANTITIES, SENSOR_KINDS } from '../../../structure/quantities';
import { sentenceCase, theMethodOf } from '../labels';
import { aimExplained, assumptionsOf, extentOf, slotsOn } from './assumptions';
import { curveFigure } from './figure/curve-figure';
import { layoutFigure } from './figure/layout-figure';
import { taggedLoads } from './loads';
import { type Content, Markup, markup } from './markup';
import type { PlacedStudy } from './placed-study';
import {
  aimShown,
  aimText,
  costText,
  doubtSentence,
  floorSentence,
  ownSentence,
  payingSentence,
  errorBeside,
  type Terms,
} from './reading';
import { scheduleRows } from './schedule';
import { PAGE_STYLE, REPORT_STYLE } from './style';
import { errorsTable, scheduleTable } from './tables';

const RULES =
  'Even spacing spreads the sensors over the structure. Effective independence and QR pivoting are the usual rules that choose places from its mode shapes. Each meets the same constraints as the recommended layout.';

const titleOf = ({ scenario }: PlacedStudy): string =>
  scenario.name || kindOfStructure(scenario.structure).name;

const paragraph = (...sentences: (string | false | undefined)[]): Content =>
  sentences.some(Boolean) && markup`<p>${sentences.filter(Boolean).join(' ')}</p>`;

/** The few figures that a reader looks for first. */
function headline({ scenario, found }: PlacedStudy, { shown }: Terms): Markup {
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
      spread && `${aimText(shown, spread.least)} to ${aimText(shown, spread.most)} on wrong models`,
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

function recommendation(study: PlacedStudy, { shown }: Terms): string {
  const { scenario, found } = study;
  const bought = scheduleRows(study).filter(({ kept }) => !kept);
  const kinds = Array.from(
    groupedBy(bought, ({ instrument }) => instrument),
    ([name, { length }]) => `${length}\u00a0×\u00a0${name}`,
  );
  const advice =
    bought.length === 0
      ? 'No instrument is added to those in place.'
      : `The recommended layout ${bought.length < found.schedule.length ? 'adds' : 'has'} ${countOf(bought.length, 'instrument')}: ${listed(kinds)}.`;
  const { robust, cases = [] } = scenario.placement ?? {};
  const when = [
    cases.length > 1 ? `in the worst of ${cases.length} load cases` : '',
    robust ? 'after the loss of any one instrument' : '',
  ].filter(Boolean);
  return `${advice} The ${shown.name} is expected to be ${robust ? 'at most ' : ''}${[aimText(shown, found.aimed), ...when].join(', ')}.`;
}

/** Beside the best of the usual rules, so that the gain is not flattered. */
function ruleSentence({ aimed, baselines }: PlacedStudy['found']): string | undefined {
  const rules = baselines.flatMap((one) => (one.own || one.aimed === null ? [] : one.aimed));
  if (rules.length === 0) return undefined;
  return `The recommended layout has ${errorBeside(aimed, Math.min(...rules))} the best layout from the usual rules, such as even spacing.`;
}

function errorsSection(study: PlacedStudy, { shown }: Terms): Markup {
  const { scenario, found } = study;
  const hasOwn = found.baselines.some(({ own }) => own);
  const means = `The last three columns are the mean errors over the points and the loads${scenario.placement?.robust && !found.doubt ? ', with every instrument working' : ''}.`;
  return markup`<section class="whole">
    <h2>Expected errors</h2>
    ${paragraph(aimExplained(study), shown.unit && `The aim is the ${shown.name}.`, doubtSentence(found, theMethodOf(found.method)))}
    <div class="scrolls">${errorsTable(study, shown)}</div>
    <p class="remark">${means} ${RULES}${hasOwn && ' Your layout is the one that the study has now, and need not meet them.'} ${slotKey(study)}</p>
  </section>`;
}

/** Says what the letters of the layouts' short names stand for. */
function slotKey({ found }: PlacedStudy): string {
  const sensors = [found, ...found.baselines].flatMap((layout) => layout.sensors);
  const letters = SENSOR_KINDS.filter((kind) => sensors.some((one) => one.kind === kind)).map(
    (kind) => `${QUANTITIES[kind].sensor.code} for ${QUANTITIES[kind].name}`,
  );
  return `A sensor is written as its letter and its place, with ${listed(letters)}.`;
}

/** The report as an element, for a page that gives it `REPORT_STYLE`. */
export function reportArticle(study: PlacedStudy): Markup {
  const { scenario, outline, found } = study;
  const { budget, forbidden } = scenario.placement ?? {};
  const terms = { shown: aimShown(scenario, outline), byCost: budget !== undefined };
  const own = found.baselines.find((one) => one.own);
  const curve = curveFigure(found.curve ?? [], own, terms);
  const drawing = layoutFigure(outline, {
    instruments: found.schedule,
    loads: taggedLoads(scenario),
    barred: slotsOn(outline, forbidden),
  });
  const assumptions = assumptionsOf(study).map(
    ([term, texts]) =>
      markup`<div><dt>${term}</dt><dd>${texts.map((text) => paragraph(text))}</dd></div>`,
  );
  const subject = scenario.name ? `${kindOfStructure(scenario.structure).name}: ` : '';
  return markup`<article class="placement-report" lang="en">
  <header><p class="kind">Sensor placement</p><h1>${titleOf(study)}</h1><p>${sentenceCase(subject + extentOf(outline))}</p></header>
  <section aria-label="Summary">
    ${headline(study, terms)}
    ${paragraph(recommendation(study, terms), own && ownSentence(found, own, terms), ruleSentence(found))}
  </section>
  <section class="whole"><h2>Layout</h2>${drawing}</section>
  <section><h2>Schedule</h2><div class="scrolls">${scheduleTable(study)}</div></section>
  ${errorsSection(study, terms)}
  ${curve && markup`<section class="whole"><h2>What more or fewer would give</h2>${paragraph(payingSentence(found, terms), floorSentence(found, terms))}${curve}</section>`}
  <section><h2>Assumptions</h2><dl class="assumptions">${assumptions}</dl></section>
  <footer>Computed by Hindsight ${version}. The errors are expected under these assumptions, and were not measured on the structure.</footer>
</article>`;
}

export const reportHtml = (study: PlacedStudy): string =>
  markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Sensor placement: ${titleOf(study)}</title>
<style>${new Markup(`body { margin: 0; background: #fff; }${PAGE_STYLE}${REPORT_STYLE}`)}
</style>
</head>
<body>
${reportArticle(study)}
</body>
</html>
`.text;
