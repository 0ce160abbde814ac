import { parseScenario } from '../../scenario/parse';
import { findPreset, type Preset } from '../../scenario/presets';
import type { Scenario } from '../../scenario/schema';
import { layoutName } from '../../scenario/sensors';
import { estimatorLabels } from '../../studies/present/labels';

export interface Published {
  /** By the estimator's label. */
  figures: Map<string, Preset['published'][number]>;
  difference?: string;
}

const setUp = ({ structure, sensors, noise, loads }: Scenario): string =>
  JSON.stringify([structure, layoutName(sensors), noise.percent, loads.map(({ at }) => at)]);

/** The paper's figures, for as long as the study has its preset's structure, sensors and noise. */
export function publishedFor(
  scenario: Scenario,
  presetId: string | undefined,
): Published | undefined {
  const preset = findPreset(presetId);
  if (!preset?.published.length || setUp(parseScenario(preset.document)) !== setUp(scenario))
    return undefined;
  const labels = estimatorLabels(preset.document.estimators);
  return {
    figures: new Map(preset.published.map((figure) => [labels[figure.estimator], figure])),
    difference: preset.difference,
  };
}
