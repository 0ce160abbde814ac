import { create } from 'zustand';

const useValues = create<Record<string, unknown>>(() => ({}));

/** Like `useState`, but the value lasts for the visit, also while its view is not showing. */
export function useKept<Value>(name: string, initial: Value): [Value, (value: Value) => void] {
  const kept = useValues((values) => values[name]) as Value | undefined;
  return [kept ?? initial, (value) => useValues.setState({ [name]: value })];
}
