// What a reader of a placement should know of how it was found.
import type { Message } from '../../messages';
import { isGround } from '../../structure/site';
import type { Design } from './search/designer';
import { isWrongByParts } from './doubt/models';
import { reportingPanel } from './measure';
import { movesBetween } from './search/plan';
import { sensorsOf } from './layouts/candidates';
import type { Workbench } from './search/workbench';

function doubtNotes({ context, design: { actual } }: Workbench): string[] {
  const { doubt } = context.request;
  if (!doubt) return [];
  const panels = context.cases.map((one) => reportingPanel(context, one));
  const counted = (counts: number[]): string => {
    const [least, most] = [Math.min(...counts), Math.max(...counts)];
    return least < most ? `${least} to ${most}` : least === 1 ? 'one' : `${least}`;
  };
  const wrong = isWrongByParts(actual.structure)
    ? `each ${actual.structure.adapter.storeys ? 'storey' : 'member'}'s stiffness is wrong by ${doubt} %, as a standard deviation`
    : `the modes are wrong as they would be if each of eight parts had its stiffness wrong by ${doubt} %`;
  const tuning = panels.some(({ indices, tuned }) => tuned < indices.length)
    ? ` It was tuned on ${counted(panels.map(({ tuned }) => tuned))} of them, and kept those values on the rest.`
    : '';
  return [
    `The error aimed at is the mean of real runs on ${counted(panels.map(({ indices }) => indices.length))} structures in which ${wrong}. The estimator knows only the model as given.${tuning}`,
  ];
}

export function notesOn(
  bench: Workbench,
  { layout, plan, isExhaustive, modes }: Design,
): Message[] {
  const {
    context: { cases, request },
    constraints,
    design,
  } = bench;
  const [tried, slots] = [plan.shortlist.length, constraints.choices.candidates.length];
  const moves = movesBetween(design) ? ', then moved sensors to floors in between' : '';
  const idle = (request.cases ?? []).flatMap((_, i) =>
    cases.some(({ criterion }) => criterion.index === i) ? [] : i + 1,
  );
  const notes: [boolean, string][] = [
    [
      !request.frame &&
        cases.some((one) => one.design.model.loads.some(isGround)) &&
        sensorsOf(layout).some(({ frame }) => frame === 'relative'),
      'The accelerometers read motion relative to the ground, as in the paper. Real ones read absolute motion: ask for absolute accelerometers among the constraints, or with --frame absolute.',
    ],
    [
      !isExhaustive && tried < slots,
      `The search tried ${tried} of the ${slots} slots, at the loads and spread over the structure${moves}.`,
    ],
    [
      modes !== undefined && !isExhaustive,
      `The search compared layouts on the lowest ${modes} modes. The errors given are those of the whole model.`,
    ],
    [
      idle.length > 0,
      `What is aimed at stays zero in case ${idle.join(' and ')}, which therefore does not count.`,
    ],
  ];
  const assumed = cases.flatMap(({ assumptions }) => assumptions.notes);
  return [
    ...new Map(assumed.map((note) => [JSON.stringify(note), note])).values(),
    ...doubtNotes(bench),
    ...notes.filter(([applies]) => applies).map(([, note]) => note),
  ];
}
