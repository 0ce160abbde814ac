#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { isInputError, naming } from '../errors';
import { METHOD_IDS } from '../estimators/methods';
import { parseJson } from '../formats/json';
import { decodeText } from '../formats/text/decode';
import { LIMITS } from '../limits';
import { AIMS, MOST_DOUBT, SEARCHES } from '../scenario/placement';
import { PRESETS } from '../scenario/presets';
import type { ProblemDocument } from '../scenario/problem';
import { estimate } from '../studies/raw-problem/estimate';
import { ranInSecondProcess } from './address-space';
import { calibrate } from './calibrate';
import { readBytes } from './input';
import { addInspect } from './inspect';
import { complain, printJson } from './output';
import { place } from './place';
import { run } from './run';
import { serve } from './serve';
import { sweep } from './sweep';
import { tune } from './tune';

const BAD_INPUT = 2;

const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

function numeric(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a positive number.');
}

function doubt(text: string): number {
  const [, figure] = /^(\d*\.?\d+) ?%?$/.exec(text) ?? [];
  if (Number(figure) <= MOST_DOUBT) return Number(figure);
  throw new InvalidArgumentError(`Give a percentage from 0 to ${MOST_DOUBT}, such as 10.`);
}

const program = new Command('hindsight')
  .description('Estimates the loads on a structure, and its motion, from a few noisy sensors.')
  .version(version)
  .exitOverride();

const studyCommand = (name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .argument(
      '<scenario>',
      "a scenario or study file, a preset's id, or a share link; a file or - (standard input) may hold the link",
    )
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      `\nPresets:\n${PRESETS.map(({ id, title }) => `  ${id.padEnd(20)}${title}`).join('\n')}`,
    );

program
  .command('serve')
  .description('serve the lab on this computer')
  .option('--port <port>', 'the port; 0 takes any free one', wholeNumber(0, 65535))
  .action(serve);

studyCommand('run', 'run a study')
  .option('--histories', 'add every history and its deviation to the JSON')
  .option('--out <folder>', 'write the scores and histories there')
  .action(run);

studyCommand('sweep', 'error against the window N')
  .option('--windows <range>', 'FIRST:LAST, FIRST:LAST:STRIDE or a list', '0:40')
  .action(sweep);

studyCommand('tune', 'the tuning surfaces and their optima')
  .addOption(
    new Option(
      '--against <objective>',
      'what to minimise; by default the error against the truth, where there is one',
    ).choices(['truth', 'likelihood']),
  )
  .action(tune);

studyCommand('calibrate', 'fit the model to the readings')
  .option('--out <file>', 'write the calibrated model there, as a file that a scenario can name')
  .action(calibrate);

studyCommand('place', 'find the best layout of sensors')
  .option('--count <count>', 'exactly this many sensors', wholeNumber(1, LIMITS.sensors))
  .option('--budget <cost>', 'the most that the sensors may cost', numeric)
  .option('--prices <d,v,a>', 'the price of each kind, such as 4,2,1 or s=3,a=1')
  .option('--catalogue <file>', 'instruments with their noise and prices, as CSV; or generic')
  .option('--kinds <letters>', 'the kinds allowed, such as va')
  .option(
    '--fixed <slots>',
    'slots that must be used, such as d1,a8, s@2.5 on a beam, or a@L4:z,s@L3L4 on a framework',
  )
  .option(
    '--forbidden <slots>',
    'slots, or whole floors or nodes, that must not be, such as a1,5:8 or @L4',
  )
  .addOption(new Option('--aim <aim>', 'the error to minimise').choices(AIMS))
  .option(
    '--output <number>',
    "aim at this one of the scenario's outputs",
    wholeNumber(1, LIMITS.sensors),
  )
  .option('--floors <floors>', 'the floors whose motion counts, such as 6:8')
  .option('--nodes <names>', 'the same on a framework, such as L3,L4')
  .addOption(
    new Option('--frame <frame>', 'what accelerometers read').choices(['relative', 'absolute']),
  )
  .option(
    '--doubt <percent>',
    "by how much each storey's or member's stiffness may be wrong",
    doubt,
  )
  .option('--keep', "keep the scenario's sensors, at no cost and as part of the count")
  .option('--no-keep', 'choose afresh, even on a recording')
  .option('--robust', 'minimise the error after the loss of any one sensor')
  .addOption(new Option('--method <method>', 'the estimator').choices(METHOD_IDS))
  .addOption(new Option('--search <search>', 'how to search').choices(SEARCHES))
  .option('--curve', 'search for other counts or budgets too')
  .option('--report <file>', 'write a report for a client there, as one HTML file')
  .option('--schedule <file>', 'write the schedule of instruments there, as CSV')
  .action(place);

program
  .command('estimate')
  .description('run one estimator on raw matrices, and print JSON')
  .argument('<problem>', 'a problem file')
  .option('--json', 'the output is JSON in any case')
  .action(async (path: string) => {
    const bytes = readBytes(path);
    const problem = await naming({ file: path }, () => parseJson(decodeText(bytes)));
    await printJson(estimate(problem as ProblemDocument));
  });

addInspect(program);

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on('error', () => process.exit());

try {
  if (!(await ranInSecondProcess())) await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else if (isInputError(error)) {
    complain(error.message);
    process.exitCode = BAD_INPUT;
  } else throw error;
}
