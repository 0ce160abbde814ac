#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { isInputError } from '../errors';
import { decodeText } from '../formats/text/decode';
import type { ProblemDocument } from '../scenario/problem';
import { parseJson } from '../scenario/validate';
import { estimate } from '../studies/estimate';
import { naming } from '../studies/inputs/read';
import { readBytes } from './input';
import { inspect } from './inspect';
import { complain, printJson } from './output';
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

const program = new Command('hindsight')
  .description('Estimates the loads on a structure, and its motion, from a few noisy sensors.')
  .version(version)
  .exitOverride();

const studyCommand = (name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .argument('<scenario>', "a scenario or study file, a preset's id, or a share link")
    .option('--json', 'print JSON');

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
    new Option('--against <objective>', 'the truth where there is one').choices([
      'truth',
      'likelihood',
    ]),
  )
  .action(tune);

program
  .command('estimate')
  .description('run one estimator on raw matrices, and print JSON')
  .argument('<problem>', 'a problem file')
  .option('--json', 'the output is JSON in any case')
  .action(async (path: string) => {
    const bytes = readBytes(path);
    printJson(
      estimate((await naming(path, () => parseJson(decodeText(bytes)))) as ProblemDocument),
    );
  });

program
  .command('inspect')
  .description('say what a record or a model holds')
  .argument('[file]', 'a record, a model or a file of matrices')
  .option('--mass <file>', 'a mass matrix; FILE:NAME picks a variable')
  .option('--stiffness <file>', 'a stiffness matrix')
  .option('--json', 'print JSON')
  .action(inspect);

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on('error', () => process.exit());

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else if (isInputError(error)) {
    complain(error.message);
    process.exitCode = BAD_INPUT;
  } else throw error;
}
