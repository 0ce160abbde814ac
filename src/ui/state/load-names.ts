// A name that the lab gave to a load describes its signal, and goes when that does.
import { findPreset } from '../../scenario/presets';
import type { Load, Scenario } from '../../scenario/schema';

export const PUSH_NAME = 'your push';

const sourceOf = ({ signal }: Load): string | undefined =>
  signal?.kind === 'record' ? `file ${signal.file}` : signal?.kind;

/** `preset` is the example that the study came from. A name that the user chose stays. */
export function dropOutlivedNames(draft: Scenario, before: Scenario, preset?: string): void {
  const given = [PUSH_NAME, ...(findPreset(preset)?.document.loads ?? []).map(({ name }) => name)];
  for (const load of draft.loads) {
    if (!given.includes(load.name)) continue;
    const bearers = before.loads.filter(({ name }) => name === load.name);
    if (bearers.length > 0 && bearers.every((one) => sourceOf(one) !== sourceOf(load)))
      delete load.name;
  }
}
