import type { JSX } from 'react';
import type { Signal } from '../../scenario/schema';
import { edit } from '../state/study';
import { ListField } from './ListField';

/** The fields of a signal that has several tones or hits. */
export function SignalLists({
  index,
  signal,
}: {
  index: number;
  signal: Signal;
}): JSX.Element | null {
  if (signal.kind !== 'tones' && signal.kind !== 'hits') return null;
  const set = (name: string) => (values: number[] | undefined) =>
    edit((draft) => Object.assign(draft.loads[index].signal ?? {}, { [name]: values }));
  return (
    <>
      {signal.kind === 'tones' ? (
        <ListField
          label="Frequencies"
          unit="Hz"
          help="One for each tone, with spaces between."
          above={0}
          value={signal.frequencies}
          onChange={set('frequencies')}
        />
      ) : (
        <ListField
          label="Hits at"
          unit="s"
          help="When each begins, with spaces between."
          least={0}
          value={signal.times}
          onChange={set('times')}
        />
      )}
      <ListField
        label="Sizes"
        help="A factor on the amplitude for each, in the same order."
        placeholder="all 1"
        value={signal.sizes}
        onChange={set('sizes')}
      />
    </>
  );
}
