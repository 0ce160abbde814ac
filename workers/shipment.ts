// A file crosses to a worker once, so that it is neither copied nor parsed again at each edit.
import { type TransferHandler, transferHandlers } from 'comlink';
import { isInputError } from '../src/errors';
import { type Files, neededFiles, type StudyInput } from '../src/scenario/files';
import type { Learnt, LearntInput } from '../src/studies/learnt';

// comlink sends only the name, the message and the stack of an error. Bad input needs its fault too.
const thrown = transferHandlers.get('throw') as TransferHandler<
  { value: unknown },
  { value: object }
>;
transferHandlers.set('throw', {
  ...thrown,
  serialize(wrapped: { value: unknown }) {
    const sent = thrown.serialize(wrapped);
    if (isInputError(wrapped.value)) Object.assign(sent[0].value, { fault: wrapped.value.fault });
    return sent;
  },
});

export interface Shipment {
  scenario: StudyInput['scenario'];
  learnt?: Learnt;
  /** Null stands for a file that the worker holds already. */
  files: Record<string, Uint8Array | null>;
}

/** One for each worker. */
export function shipper(): (input: LearntInput) => Shipment {
  let sent: Files = {};
  return (input) => {
    const before = sent;
    sent = neededFiles(input);
    const files = Object.entries(sent).map(([name, bytes]) => [
      name,
      before[name] === bytes ? null : bytes,
    ]);
    return { scenario: input.scenario, learnt: input.learnt, files: Object.fromEntries(files) };
  };
}

let held: Files = {};

/** In the worker. It must see every shipment, in order. */
export function receive({ files, ...rest }: Shipment): LearntInput {
  held = Object.fromEntries(
    Object.entries(files).map(([name, bytes]) => [name, bytes ?? held[name]]),
  );
  return { ...rest, files: held };
}
