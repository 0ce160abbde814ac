// Makes a change of the framework an edit of the study, with all that stands on it.
import { create } from 'zustand';
import { countOf } from '../../../estimators/conditions';
import { geometryOf, kindOfStructure, type StructureSpec } from '../../../kinds';
import type { FrameworkSpec } from '../../../kinds/framework/schema';
import { leastBy } from '../../../linalg/vector';
import { listed } from '../../../messages';
import { same } from '../../../scenario/same';
import type { Load, Scenario } from '../../../scenario/schema';
import type { Move } from '../../../scenario/sites';
import { distanceIn, type Geometry, sitesOf } from '../../../structure/geometry';
import { type Site, withoutSite } from '../../../structure/site';
import { canMove, type Wireframe } from '../../../structure/wireframe';
import { limitModes, moveSites } from '../../state/carry';
import { report } from '../../state/notices';
import { edit, setView, useStudy } from '../../state/study';
import { followedBelief, frameworkOf } from './belief';
import type { Change, Revision } from './changes';

/** What the last edit did. It is shown for as long as the scenario is the one that it made. */
export const useTold = create<{ scenario?: Scenario; text?: string }>(() => ({}));

type Between = [from: Geometry, to: Geometry];

/** At the nearest node that is free in its direction, or failing that in any. */
function rehomed(load: Load, [from, to]: Between): Load {
  const site = (Array.isArray(load.spread) ? load.spread[0] : load) as Site;
  const direction = site.direction ?? load.direction;
  const wireframe = to.wireframe as Wireframe;
  const free = wireframe.joints.flatMap((joint) =>
    direction && canMove(wireframe, joint, direction) ? { node: joint.name, direction } : [],
  );
  const nearest = leastBy(free.length > 0 ? free : sitesOf(to), (one) =>
    distanceIn(from, site, one),
  );
  return { ...withoutSite(load), ...nearest, locate: load.locate && true };
}

/** Returns the sentences that tell of what was lost or moved. */
function carryStudy(draft: Scenario, between: Between, move: Move): string[] {
  const { loads, sensors, outputs = [] } = draft;
  moveSites(draft, between, move);
  limitModes(draft, ...between);
  const told = [];
  if (draft.loads.length === 0) {
    draft.loads = [rehomed(loads[0], between)];
    told.push(`The load is now at node ${draft.loads[0].node}.`);
  }
  const lost = Object.entries({
    sensor: sensors.length - draft.sensors.length,
    load: loads.length - draft.loads.length,
    output: outputs.length - (draft.outputs?.length ?? 0),
  }).flatMap(([noun, count]) => (count > 0 ? countOf(count, noun) : []));
  if (lost.length > 0) told.unshift(`With it went ${listed(lost)}.`);
  const used = draft.sensors.filter(({ holdOut }) => !holdOut).length;
  if (draft.calibration && !draft.calibration.knownLoads && used <= draft.loads.length) {
    delete draft.calibration;
    told.push('Too few sensors are left to calibrate the model.');
  }
  return told;
}

/** A template may keep more modes than a framework does unasked. */
function withModesOf(
  template: StructureSpec,
  framework: FrameworkSpec,
  { model }: Scenario,
): FrameworkSpec {
  const [usual = 0, own] = [template, framework].map((one) => kindOfStructure(one).usualModes);
  if (framework.modes || usual === own) return framework;
  return { ...framework, modes: Math.max(usual, model.modes ?? 0) };
}

/** It may have its own damping too. */
function keepDamping(draft: Scenario, template: StructureSpec): void {
  const { usualDamping } = kindOfStructure(template);
  if (usualDamping?.kind === 'rayleigh') draft.damping ??= usualDamping;
}

function apply(before: FrameworkSpec, revision: Revision): boolean {
  const { framework, move = (site) => site, selected } = revision;
  const { structure } = useStudy.getState().scenario;
  const told = [revision.told ?? []].flat();
  const isDone = edit(
    (draft) => {
      const belief = draft.model.structure && frameworkOf(draft.model.structure);
      const followed = belief && followedBelief(belief, before, revision);
      // One that the edit leaves as it was stays a template.
      if (followed && !same(followed, belief))
        draft.model.structure = withModesOf(
          draft.model.structure as StructureSpec,
          followed,
          draft,
        );
      draft.structure = withModesOf(structure, framework, draft);
      keepDamping(draft, structure);
      told.push(...carryStudy(draft, [structure, framework].map(geometryOf) as Between, move));
    },
    { move, view: selected && { selected } },
  );
  if (!isDone) return false;
  if (structure.kind !== 'framework')
    told.push('The template is now a framework of your own. Undo brings it back.');
  useTold.setState({ scenario: useStudy.getState().scenario, text: told.join(' ') });
  return true;
}

/** A template becomes a framework with its first change. One that is refused says why, and changes nothing. */
export function revise(change: Change): boolean {
  const before = frameworkOf(useStudy.getState().scenario.structure) as FrameworkSpec;
  try {
    const revision = change(before);
    if (!same(revision.framework, before)) return apply(before, revision);
    if (revision.selected) setView({ selected: revision.selected });
    return true;
  } catch (error) {
    report(error);
    return false;
  }
}
