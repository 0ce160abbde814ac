import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, naming } from '../errors';
import { parseJson } from '../formats/json';
import { checkFileSize, decodeText } from '../formats/text/decode';
import { excerpt } from '../formats/text/excerpt';
import { LIMITS } from '../limits';
import { fromStudyFile, isStudyFile } from '../scenario/bundle';
import { type Files, filesNamedBy, type StudyInput } from '../scenario/files';
import { fromLink, isLink } from '../scenario/link';
import { parseScenario } from '../scenario/parse';
import { findPreset, PRESETS, presetScenario } from '../scenario/presets';
import { withNumberedPoints } from '../studies/prepare/point-names';

export function systemFault(error: unknown): string {
  const causes: Record<string, string> = {
    ENOENT: 'it does not exist',
    EACCES: 'permission is denied',
    EEXIST: 'a file is in the way',
    ENOTDIR: 'a file is in the way',
  };
  const { code = '', message } = error as NodeJS.ErrnoException;
  return causes[code] ?? (code || message);
}

export function readBytes(path: string): Uint8Array {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.isCharacterDevice()) throw new Error('it is a device');
    if (stats.size > LIMITS.fileBytes)
      throw new Error(`it is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);
    const { buffer, byteOffset, length } = readFileSync(path);
    return new Uint8Array(buffer, byteOffset, length);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${systemFault(error)}.`);
  }
}

export function readFiles(names: string[], folder: string = '.'): Files {
  return Object.fromEntries(names.map((name) => [name, readBytes(resolve(folder, name))]));
}

async function readStandardInput(): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const piece of process.stdin) {
    pieces.push(piece);
    if ((length += piece.length) > LIMITS.fileBytes) break;
  }
  if (length === 0)
    throw new InputError('Standard input is empty. Pipe a link, a scenario or a study file to it.');
  return new Uint8Array(Buffer.concat(pieces));
}

/** The link in a text file or a browser's shortcut. Mail may have broken it over several lines. */
function linkIn(text: string): string | undefined {
  if (text.trimStart().startsWith('{')) return undefined;
  const [fragment] =
    /#(?:[^\s#]{0,200}&)?study=[\w-]*(?: *\n *[\w-]+(?= *(?:[\n>&]|$)))*/.exec(text) ?? [];
  return fragment?.replace(/\s/g, '');
}

/**
 * A preset's id, a link, or a file that holds a link, a study, or a scenario with its files beside
 * it. `-` stands for standard input.
 */
export const readStudy = async (source: string): Promise<StudyInput> =>
  withNumberedPoints(await studyAsWritten(source));

async function studyAsWritten(source: string): Promise<StudyInput> {
  const isPiped = source === '-';
  if (!isPiped && !existsSync(source)) {
    const preset = findPreset(source);
    if (preset) return { scenario: presetScenario(preset), files: {} };
    if (isLink(source)) return fromLink(source);
    const ids = PRESETS.map(({ id }) => id).join(', ');
    throw new InputError(
      `${excerpt(source)} is not a file, a share link or a preset. The presets are: ${ids}.`,
    );
  }
  const bytes = isPiped ? await readStandardInput() : readBytes(source);
  const name = isPiped ? 'Standard input' : source;
  await naming({ file: name }, () => checkFileSize(bytes));
  if (isStudyFile(bytes)) return fromStudyFile(bytes);
  const text = await naming({ file: name }, () => decodeText(bytes));
  const link = linkIn(text);
  if (link) return naming({ file: name }, () => fromLink(link));
  const scenario = parseScenario(await naming({ file: name }, () => parseJson(text)));
  return { scenario, files: readFiles(filesNamedBy(scenario), dirname(source)) };
}
