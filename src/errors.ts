import { fieldRef, type Message, type Path, say, worded } from './messages';
import type { Wireframe } from './structure/wireframe';

/** What is wrong with something that the user gave. */
export interface Fault {
  /** The field at fault, and the file that it names. */
  path?: Path;
  file?: string;
  cause: Message;
  cure?: Message;
  /** Where on a framework, for a drawing to mark. */
  place?: { node?: string; member?: string; direction?: string };
  /** That framework, where it is refused as it is written, and so never becomes a study's. */
  wireframe?: Wireframe;
}

export function messageFor({ path = [], file, cause, cure }: Fault): Message {
  const place = path.length > 0 ? say`${fieldRef(...path)}${file ? ` (${file})` : ''}` : file;
  const body = cure ? say`${cause} ${cure}` : cause;
  return place ? say`${place}: ${body}` : body;
}

/** Something that the user gave is wrong. The message names the cause and the cure. */
export class InputError extends Error {
  override name = 'InputError';
  readonly fault: Fault;

  constructor(given: Message | Fault = '', options?: ErrorOptions) {
    const fault = typeof given === 'object' && 'cause' in given ? given : { cause: given };
    super(worded(messageFor(fault)), options);
    this.fault = fault;
  }
}

/** One method cannot give an answer here. The others may still run. */
export class Refusal extends InputError {
  override name = 'Refusal';
}

/** Tests by name, because an error that has crossed from a worker has lost its class. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && ['InputError', 'Refusal'].includes(error.name);
}

export function fail(path: Path, cause: Message, cure?: Message): never {
  throw new InputError({ path, cause, cure });
}

/** Throws the fault, if there is one. Its own path starts from `parent`. */
export function reject(parent: Path, fault: Fault | null | undefined): void {
  if (fault) throw new InputError({ ...fault, path: [...parent, ...(fault.path ?? [])] });
}

/** Runs `work`, and says in any message about bad input where that input was. */
export async function naming<T>(
  where: Pick<Fault, 'path' | 'file'>,
  work: () => T | Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    const { cure, place, wireframe, ...inner } = error.fault;
    throw new InputError({
      ...where,
      cause: messageFor(inner),
      cure,
      ...(place && { place, wireframe }),
    });
  }
}

/** The work's result, or `otherwise` where it is refused. */
export function unlessRefused<T>(work: () => T, otherwise: T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return otherwise;
    throw error;
  }
}

/** The work's result, or the reason why the method gave none. */
export async function orRefusal<T>(work: () => T | Promise<T>): Promise<T | { refused: Message }> {
  try {
    return await work();
  } catch (error) {
    if (isInputError(error) && error.name === 'Refusal')
      return { refused: messageFor(error.fault) };
    throw error;
  }
}
