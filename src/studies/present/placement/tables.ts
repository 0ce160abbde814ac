// The report's tables: the schedule, and the errors of the layouts.
import { layoutName } from '../../../scenario/sensors';
import type { Baseline } from '../../placement/types';
import { SCORED } from '../../scoring/scores';
import { percent } from '../shares';
import { loadCases } from './loads';
import { type Content, type Markup, markup, tenths } from './markup';
import type { PlacedStudy } from './placed-study';
import { type AimShown, aimText, costCell, costText } from './reading';
import { scheduleRows } from './schedule';
import { inClientWords } from './words';

const aside = (text?: string | false): Content => Boolean(text) && markup`<small>${text}</small>`;

export function scheduleTable(study: PlacedStudy): Markup {
  const rows = scheduleRows(study).map((row) => {
    const { number, kept, coordinates } = row;
    return markup`<tr>
      <th scope="row"><span class="${kept ? 'number kept' : 'number'}">${number}</span></th>
      <td>${row.instrument}${aside(row.detail)}</td>
      <td>${row.place}${aside(coordinates && `(${coordinates.map((metres) => +metres.toPrecision(4)).join(', ')})\u00a0m`)}</td>
      <td>${row.directions || '–'}</td>
      <td>${row.noise}</td>
      <td class="figure">${kept ? 'in\u00a0place' : costText(row.price)}</td>
      <td>${row.reason}</td>
    </tr>`;
  });
  return markup`<table class="schedule" aria-label="Schedule">
    <thead><tr><th scope="col">No.</th><th scope="col">Instrument</th><th scope="col">Place</th><th scope="col">Directions</th><th scope="col">Noise</th><th scope="col" class="figure">Price</th><th scope="col">Reason</th></tr></thead>
    <tbody>${rows}
      <tr class="total"><th scope="row" colspan="5">Total</th><td class="figure">${costText(study.found.cost)}</td><td></td></tr>
    </tbody>
  </table>`;
}

/** The answer, and then its baselines. */
export const layoutsOf = ({ found }: PlacedStudy, name: string): Baseline[] => [
  { ...found, name, count: found.schedule.length },
  ...found.baselines,
];

/** In pixels. */
const BAR = 110;
/** A bar is cut short at so many times the answer's. */
const LONGEST = 8;
/** A longer layout is given by its count alone. */
const MOST_SPELT_OUT = 12;

/** The mean, with a whisker over the range. `full` is the error that fills it. */
function barOf({ aimed, spread }: Baseline, full: number): Content {
  if (!aimed) return undefined;
  const xOf = (error: number): number => tenths(BAR * Math.min(1, error / full));
  return markup`<svg class="bar" viewBox="0 0 ${BAR + 8} 12" aria-hidden="true">
    <path class="length" d="M0 1H${xOf(aimed)}${aimed > full && 'l6 5l-6 5'}V11H0z"/>
    ${spread && spread.least < full && markup`<path class="whisker" d="M${xOf(spread.least)} 3v6m0 -3H${xOf(spread.most)}${spread.most <= full && 'm0 -3v6'}"/>`}
  </svg>`;
}

export function errorsTable(study: PlacedStudy, shown: AimShown): Markup {
  const { scenario, outline, found } = study;
  const layouts = layoutsOf(study, 'Recommended');
  const largest = Math.max(
    ...layouts.flatMap(({ aimed, spread }) => [aimed ?? 0, spread?.most ?? 0]),
  );
  const full = Math.min(largest, LONGEST * found.aimed);
  const loadCounts = new Set(loadCases(scenario).map(({ length }) => length));
  // Which case is worst differs between layouts, so a mean needs as many loads in each.
  const [loads] = loadCounts.size === 1 ? loadCounts : [1];
  const rows = layouts.map((layout, i) => {
    const { name, count, sensors, aimed, spread, refused } = layout;
    const errors = found.doubt ? layout.doubted : layout.predicted;
    const means = SCORED.map((quantity) =>
      percent(errors && errors[quantity] / (quantity === 'input' ? loads : outline.points)),
    );
    return markup`<tr${i === 0 && markup` class="answer"`}>
      <th scope="row">${name}${aside(sensors.length <= MOST_SPELT_OUT && layoutName(sensors))}</th>
      <td class="figure">${count}</td>
      <td class="figure">${layout.own ? costCell(layout, scenario.placement) : costText(layout.cost)}</td>
      <td class="figure aimed"><b>${aimed === null ? '–' : aimText(shown, aimed)}</b>${aside(spread && `${aimText(shown, spread.least)} to ${aimText(shown, spread.most)}`)}</td>
      ${
        refused
          ? markup`<td colspan="4">${aside(inClientWords(refused))}</td>`
          : markup`<td>${barOf(layout, full)}</td>${means.map((mean) => markup`<td class="figure">${mean}</td>`)}`
      }
    </tr>`;
  });
  return markup`<table class="errors" aria-label="Expected errors">
    <thead><tr><th scope="col">Layout</th><th scope="col" class="figure">Count</th><th scope="col" class="figure">Cost</th><th scope="col" class="figure">${shown.unit ? 'Aim' : 'Σδ'}${aside(found.spread && 'and range')}</th><td></td><th scope="col" class="figure">Displacement</th><th scope="col" class="figure">Velocity</th><th scope="col" class="figure">${loadCounts.size === 1 ? 'Load' : 'Loads, summed'}</th></tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}
