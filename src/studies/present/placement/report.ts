// A report for a client: one HTML document, with no script, that fetches nothing.
import { version } from '../../../../package.json';
import { kindOfStructure } from '../../../kinds';
import { listed } from '../../../messages';
import { filesOfStructure } from '../../../scenario/files';
import { QUANTITIES, SENSOR_KINDS } from '../../../structure/quantities';
import { sentenceCase, theMethodOf } from '../labels';
import { aimExplained, assumptionsOf } from './assumptions';
import { curveFigure } from './figure/curve-figure';
import { layoutFigure } from './figure/layout-figure';
import { taggedLoads } from './loads';
import { type Content, Markup, markup } from './markup';
import { unlistedRemark } from './own-cost';
import type { PlacedStudy } from './placed-study';
import { doubtSentence, ownOnCurve, readingOf, type Terms, termsOf } from './reading';
import { slotsOn } from './request-text';
import { PAGE_STYLE, REPORT_STYLE } from './style';
import { headline, summarySentences } from './summary';
import { errorsTable, scheduleTable } from './tables';
import { extentOf, present } from './words';

const RULES =
  'Even spacing spreads the sensors over the structure. Effective independence and QR pivoting are the usual rules that choose places from its mode shapes. Each meets the same constraints as the recommended layout.';

/** A schedule of no more rows is kept on one page. */
const SHORT_SCHEDULE = 10;

const titleOf = ({ scenario: { name, structure } }: PlacedStudy): string =>
  name || listed(filesOfStructure(structure)) || kindOfStructure(structure).name;

const paragraph = (...sentences: (string | false | undefined)[]): Content =>
  sentences.some(Boolean) && markup`<p>${sentences.filter(Boolean).join(' ')}</p>`;

function errorsSection(study: PlacedStudy, { shown }: Terms): Markup {
  const { scenario, found } = study;
  const own = found.baselines.find((one) => one.own);
  const yours = present([
    own && 'Your layout is the one that the study has now, and need not meet them.',
    own && unlistedRemark(own, scenario.placement),
  ]);
  const means = `The last three columns are the mean errors over the points and the loads${scenario.placement?.robust && !found.doubt ? ', with every instrument working' : ''}.`;
  return markup`<section class="whole">
    <h2>Expected errors</h2>
    ${paragraph(aimExplained(study), shown.unit && `The aim is the ${shown.name}.`, doubtSentence(found, theMethodOf(found.method)))}
    <div class="scrolls">${errorsTable(study, shown)}</div>
    <p class="remark">${[means, RULES, ...yours, slotKey(study)].join(' ')}</p>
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
  const { forbidden } = scenario.placement ?? {};
  const terms = termsOf(scenario, outline);
  const own = found.baselines.find((one) => one.own);
  const curve = curveFigure(found.curve ?? [], ownOnCurve(own, terms), terms);
  const drawing = layoutFigure(outline, {
    instruments: found.schedule,
    loads: taggedLoads(scenario),
    barred: slotsOn(outline, forbidden),
  });
  const assumptions = assumptionsOf(study).map(
    ([term, texts]) =>
      markup`<div><dt>${term}</dt><dd>${texts.map((text) => paragraph(text))}</dd></div>`,
  );
  return markup`<article class="placement-report" lang="en">
  <header><p class="kind">Sensor placement</p><h1>${titleOf(study)}</h1><p>${sentenceCase(outline.subject)}, ${extentOf(outline)}</p></header>
  <section aria-label="Summary">
    ${headline(study, terms)}
    ${paragraph(...summarySentences(study, terms))}
  </section>
  <section class="whole"><h2>Layout</h2>${drawing}</section>
  <section${found.schedule.length <= SHORT_SCHEDULE && markup` class="whole"`}><h2>Schedule</h2><div class="scrolls">${scheduleTable(study)}</div></section>
  ${errorsSection(study, terms)}
  ${curve && markup`<section class="whole"><h2>${terms.byCost ? 'Error against cost' : 'Error against the number of instruments'}</h2>${paragraph(...readingOf(found, own, terms))}${curve}</section>`}
  <section class="whole"><h2>Assumptions</h2><dl class="assumptions">${assumptions}</dl></section>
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
