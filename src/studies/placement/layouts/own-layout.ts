// The layout that the study has now.
import { slotName, statedNoise, withFrame } from '../../../scenario/sensors';
import { faultOfOutput } from '../../../structure/readings';
import { asLayout, type Candidate, keepsSensors, type Layout } from './candidates';
import type { ScoringContext } from '../prediction/scoring';
import type { Workbench } from '../search/workbench';

/** As instruments. Sensors that the request keeps cost nothing. */
export function presentLayout({
  cases: [{ design }],
  request,
}: Pick<ScoringContext, 'cases' | 'request'>): Layout {
  const layout = asLayout(design, request, design.scenario.sensors);
  return keepsSensors(design.scenario, request)
    ? layout.map((one) => ({ ...one, price: 0 }))
    : layout;
}

/** Undefined where it has no sensor, or one that does not fit. `isAllowed` says whether it meets the request. */
export function ownLayout({
  context,
  design,
  constraints,
}: Workbench): { layout: Layout; isAllowed: boolean } | undefined {
  const { scenario, structure } = design;
  const present = presentLayout(context);
  if (present.length === 0 || scenario.sensors.some((sensor) => faultOfOutput(structure, sensor)))
    return undefined;
  const keyOf = ({ sensors }: Candidate): string =>
    sensors
      .map((one) => [slotName(one), withFrame(one).frame, statedNoise(one, scenario.noise)])
      .join();
  const matched = present.flatMap(
    (one) =>
      constraints.choices.at(one.sites[0]).find((other) => keyOf(other) === keyOf(one)) ?? [],
  );
  const isAllowed = new Set(matched).size === present.length && constraints.isMetBy(matched);
  return { layout: isAllowed ? matched : present, isAllowed };
}
