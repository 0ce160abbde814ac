// What `hindsight place` prints for a person. Its figures are those of the JSON, and not per cent.
import { countOf } from '../estimators/conditions';
import { worded } from '../messages';
import { layoutName } from '../scenario/sensors';
import type { Measured, Placement } from '../studies/placement';
import { describeParameters, formatNumber } from '../studies/present/labels';
import type { PlacedStudy } from '../studies/present/placement/placed-study';
import {
  costText,
  floorSentence,
  payingSentence,
  type Terms,
} from '../studies/present/placement/reading';
import { scheduleRows } from '../studies/present/placement/schedule';
import { layoutsOf } from '../studies/present/placement/tables';
import { errorCells } from '../studies/scoring/scores';
import { type Cell, table } from './output';

/** In doubt, the columns that follow `aimed`. */
const rangeHead = ({ doubt }: Placement): string[] => (doubt ? ['Least', 'Most'] : []);
const rangeOf = ({ doubt }: Placement, { spread }: Pick<Measured, 'spread'>): Cell[] =>
  doubt ? [spread?.least, spread?.most] : [];

function layoutTable(study: PlacedStudy): string[] {
  const { found } = study;
  const layouts = layoutsOf(study, 'Best found');
  return [
    table(
      [
        'Layout',
        'Sensors',
        'Predicted Σδ',
        'Displacement',
        'Velocity',
        'Load',
        'Aimed',
        ...rangeHead(found),
      ],
      layouts.map((one) => [
        one.name,
        layoutName(one.sensors),
        ...errorCells(one.predicted),
        one.aimed,
        ...rangeOf(found, one),
      ]),
    ),
    ...layouts.flatMap(({ name, refused }) => (refused ? `${name}: ${worded(refused)}` : [])),
  ];
}

const scheduleTable = (study: PlacedStudy): string =>
  table(
    ['No.', 'Instrument', 'Place', 'Directions', 'Price', 'Reason'],
    scheduleRows(study).map((row) => [
      row.number,
      row.instrument,
      row.place,
      row.directions || null,
      row.kept ? 'kept' : row.price,
      row.reason,
    ]),
    costText,
  );

const curveTable = (found: Placement): string =>
  table(
    ['Count', 'Cost', 'Aimed', ...rangeHead(found), 'Floor', 'Sensors'],
    (found.curve ?? []).map((point) => [
      String(point.count),
      costText(point.cost),
      point.aimed,
      ...rangeOf(found, point),
      point.floor || null,
      layoutName(point.sensors),
    ]),
  );

function aimSentences({ scenario, found }: PlacedStudy): string[] {
  const { cost, aim, aimed, worstAfterLoss, spread, worstCase } = found;
  const afterLoss =
    worstAfterLoss === null ? 'with no estimate' : `and ${formatNumber(worstAfterLoss)}`;
  const figures = `${formatNumber(aim)}, ${afterLoss} after the worst loss of one sensor`;
  const isRobust = scenario.placement?.robust;
  return [
    spread
      ? `It costs ${costText(cost)}. The error aimed at is ${formatNumber(aimed)}, and runs from ${formatNumber(spread.least)} to ${formatNumber(spread.most)} over ${countOf(spread.models, 'wrong model')}. On an exact model it is ${figures}.`
      : `It costs ${costText(cost)}. The error aimed at is ${figures}.`,
    ...(isRobust ? ['"Aimed" is the error after the worst loss of one sensor.'] : []),
    ...(worstCase
      ? [`The predictions are for case ${worstCase}, the worst on an exact model.`]
      : []),
  ];
}

export function describePlacement(study: PlacedStudy): string[] {
  const { scenario, found } = study;
  const { method, window, parameters, curve } = found;
  const terms: Terms = {
    shown: { name: 'error aimed at', scale: 1, unit: '' },
    byCost: scenario.placement?.budget !== undefined,
  };
  const sentences = [
    ...aimSentences(study),
    floorSentence(found, terms),
    payingSentence(found, terms),
    `The ${found.search} search scored ${found.evaluations} layouts for ${method} (${describeParameters({ window, ...parameters })}).`,
    ...found.notes.map((note) => worded(note)),
  ];
  return [
    ...layoutTable(study),
    '',
    scheduleTable(study),
    '',
    ...(curve ? [curveTable(found), ''] : []),
    ...sentences.filter(Boolean).map((text) => text.replaceAll('\u00a0', ' ')),
  ];
}
