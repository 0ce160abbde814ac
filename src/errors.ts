/** Something that the user gave is wrong. The message names the cause and the cure. */
export class InputError extends Error {
  override name = 'InputError';
}

/** One method cannot give an answer here. The others may still run. */
export class Refusal extends InputError {
  override name = 'Refusal';
}

/** Tests by name, because an error that has crossed from a worker has lost its class. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && ['InputError', 'Refusal'].includes(error.name);
}

/** The work's result, or the reason why the method gave none. */
export async function orRefusal<T>(work: () => T | Promise<T>): Promise<T | { refused: string }> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Error && error.name === 'Refusal') return { refused: error.message };
    throw error;
  }
}
