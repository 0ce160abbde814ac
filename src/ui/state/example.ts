// What a study is called, and whether it is one of the examples. Both follow from the study alone,
// so that they are the same however it came to be open.
import { type Preset, PRESETS, presetScenario } from '../../scenario/presets';
import { same } from '../../scenario/same';
import type { Scenario } from '../../scenario/schema';
import { withoutTuned } from '../../scenario/tuned-for';
import { caches } from '../../studies/execution/cache';

const namesake = ({ name }: Scenario): Preset | undefined =>
  PRESETS.find(({ title }) => title === name);

const untouched = caches.stageOf(1, (preset: Preset) => withoutTuned(presetScenario(preset)));

/** The example that this study is, untouched. */
export function exampleOf(scenario: Scenario): Preset | undefined {
  const preset = namesake(scenario);
  return preset && same(untouched(preset), withoutTuned(scenario)) ? preset : undefined;
}

export function titleOf(scenario: Scenario): string {
  const edited = namesake(scenario) && !exampleOf(scenario);
  return `${scenario.name ?? 'Untitled study'}${edited ? ' (edited)' : ''}`;
}
