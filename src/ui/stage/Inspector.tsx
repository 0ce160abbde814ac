// Beside the stage: what is selected, what can be done there, and what it carries.
import type { JSX, Ref } from 'react';
import type { Sensor } from '../../scenario/schema';
import { same } from '../../scenario/same';
import { hasSlot } from '../../scenario/sensors';
import { directionKey } from '../../structure/direction';
import { positionIn } from '../../structure/geometry';
import { atGauge, siteLabel } from '../../structure/labels';
import type { Force } from '../../structure/member-forces';
import { hasPlace, type Output, QUANTITIES } from '../../structure/quantities';
import { sameSite, type Site, siteOf } from '../../structure/site';
import type { Movement, Staged } from '../../structure/staged';
import { indexOfName, memberAt } from '../../structure/wireframe';
import type { Selection } from '../../studies/present/drawing/scene';
import { Guarded } from '../controls/Guarded';
import { IconButton } from '../controls/Icon';
import { percent } from '../controls/text';
import { sensorName } from '../help/names';
import { amount } from '../outputs/units';
import { useResults } from '../state/results';
import { edit, setView, useScenario } from '../state/study';
import { SlotHint } from '../structure/SlotHint';
import { PricedSlot, SlotRow } from '../structure/slots';
import { FORCE_NAMES, kindOfForce, legendTitle } from './Legend';
import { Readout } from './Readout';
import type { Coloured, Forces } from './use-forces';
import { useFactors } from './Weakened';
import { detailsOf, titleOf } from './words';

/** A beam's and an upload's joints are named after their points. */
export const headingOf = ({ geometry }: Staged, selection: Selection): string =>
  geometry.wireframe ? titleOf(selection) : (selection.node ?? '');

function pointsAt({ wireframe, movements }: Staged, { node }: Selection): Movement[] {
  const joint = indexOfName(wireframe.joints, node);
  return movements.filter(({ vertex }) => vertex === joint);
}

/** Those that are placed there and have no slot of the usual ones, and `offered`. */
function Gauges({
  staged,
  selection,
  offered = [],
}: {
  staged: Staged;
  selection: Selection;
  offered?: Sensor[];
}): JSX.Element[] {
  const points = pointsAt(staged, selection);
  const others = useScenario().sensors.filter((sensor) => {
    const anchor = hasPlace(sensor.kind) ? staged.anchorOf(siteOf(sensor)) : undefined;
    const isUsual =
      hasSlot(offered, sensor) ||
      (!sensor.face && points.some(({ site }) => sameSite(site, sensor)));
    return (
      anchor && anchor.node === selection.node && anchor.member === selection.member && !isUsual
    );
  });
  return [...offered, ...others].map((sensor, i) => (
    <label key={i} className="gauge-row">
      <PricedSlot sensor={sensor} where={atGauge(staged.geometry, sensor)} />
      {sensorName(sensor.kind)} {i >= offered.length && atGauge(staged.geometry, sensor)}
    </label>
  ));
}

function OutputButton({ output }: { output: Output }): JSX.Element {
  const { outputs = [] } = useScenario();
  const isLike = (one: Output): boolean =>
    one.kind === output.kind && sameSite(one, output) && !one.weak === !output.weak;
  const index = outputs.findIndex(isLike);
  if (index >= 0)
    return (
      <Guarded part="views">
        <button onClick={() => setView({ tab: 'outputs', output: index + 1 })}>
          Show this output
        </button>
      </Guarded>
    );
  return (
    <Guarded part="settings">
      <button onClick={() => edit((draft) => (draft.outputs = [...outputs, output]))}>
        Add its {QUANTITIES[output.kind].name} as an output
      </button>
    </Guarded>
  );
}

interface Shown {
  staged: Staged;
  forces: Forces;
  time?: number;
}

function NodeActions({
  staged,
  selection,
  forces,
  time,
}: Shown & { selection: Selection }): JSX.Element {
  const { geometry } = staged;
  const charted = useResults((state) => state.snapshot?.focus.site);
  const points = pointsAt(staged, selection).map(({ site }) => site);
  const read: Site | undefined =
    points.find((site) => charted && sameSite(site, charted)) ??
    points.find(({ direction }) => direction === charted?.direction) ??
    points.at(0);
  const output: Output | undefined = read && {
    kind: forces.force && !geometry.wireframe ? 'moment' : 'displacement',
    ...read,
  };
  return (
    <>
      <div className="point-rows" role="group" aria-label="Loads and sensors here">
        {points.map((site, i) => (
          <SlotRow
            key={i}
            site={site}
            label={siteLabel(geometry, site)}
            text={site.direction && `In ${directionKey(site.direction)}`}
          />
        ))}
        <Gauges {...{ staged, selection }} />
      </div>
      {output ? (
        <SlotHint />
      ) : (
        <p className="help">It is held in every direction, so it takes no load and no sensor.</p>
      )}
      {output && <Readout {...{ staged, output, time }} />}
      {output && (
        <div className="actions start">
          {output.kind === 'moment' && <OutputButton output={output} />}
          <Guarded part="views">
            <button
              onClick={() => setView({ tab: 'histories', point: positionIn(geometry, output) })}
            >
              Chart it over time
            </button>
          </Guarded>
        </div>
      )}
    </>
  );
}

/** Where in the member the force has its highest peak, if the peaks are known. A bar has no moment. */
function outputIn(
  { wireframe }: Staged,
  selection: Selection,
  force: Force = 'axial',
  coloured?: Coloured,
): Output {
  const { member } = selection;
  if (force === 'axial' || memberAt(wireframe, selection)?.kind === 'bar')
    return { kind: 'axial', member };
  let best: { output: Output; size: number } = {
    output: { kind: 'moment', member, along: 0, ...(force === 'weak' && { weak: true }) },
    size: -1,
  };
  coloured?.gauges.outputs.forEach((output, i) => {
    if (output.member === member && coloured.peaks[i] > best.size)
      best = { output, size: coloured.peaks[i] };
  });
  return best.output;
}

function MemberActions({
  staged,
  selection,
  forces,
  time,
}: Shown & { selection: Selection }): JSX.Element {
  const output = outputIn(staged, selection, forces.force, forces.coloured);
  return (
    <>
      <div className="point-rows">
        <Gauges
          {...{ staged, selection }}
          offered={[{ kind: 'strain', member: selection.member }]}
        />
      </div>
      <SlotHint keyless />
      <Readout {...{ staged, output, time }} />
      <div className="actions start">
        <OutputButton output={output} />
      </div>
    </>
  );
}

const MOST_RANKED = 6;

/** The colours again, in words: where the peak or its deviation is highest. */
function Ranking({ staged, coloured }: { staged: Staged; coloured: Coloured }): JSX.Element {
  // A list that changed at every frame could not be read.
  const listed =
    coloured.colouring === 'now'
      ? { ...coloured, colouring: 'peak' as const, values: coloured.peaks }
      : coloured;
  const { values, gauges, force } = listed;
  const ranked: { place: Selection; value: number }[] = [];
  for (let i = 0; i < values.length; i++) {
    if (values[i] <= (ranked[MOST_RANKED - 1]?.value ?? 0)) continue;
    const { node, member } = staged.anchorOf(gauges.outputs[i]) ?? {};
    const twin = ranked.find(({ place }) => same(place, { node, member }));
    if (twin) twin.value = Math.max(twin.value, values[i]);
    else ranked.push({ place: { node, member }, value: values[i] });
    ranked.sort((a, b) => b.value - a.value).splice(MOST_RANKED);
  }
  return (
    <>
      <h3>
        {listed.colouring === 'peak' ? `Highest peak ${FORCE_NAMES[force]}` : 'Least certain peaks'}
      </h3>
      <ol className="ranking" aria-label={legendTitle(listed)}>
        {ranked.map(({ place, value }, i) => (
          <li key={i}>
            <button onClick={() => setView({ selected: place })}>
              <span>{place.node ?? place.member}</span>{' '}
              <span className="number">
                {listed.colouring === 'deviation' && '± '}
                {amount(kindOfForce(force), value)}
              </span>
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}

interface InspectorProps extends Shown {
  selection?: Selection;
  ref: Ref<HTMLElement>;
  onClose(): void;
}

export function Inspector({ selection, ref, onClose, ...shown }: InspectorProps): JSX.Element {
  const { staged, forces } = shown;
  const { wireframe, scale } = staged.geometry;
  const Actions = selection?.node === undefined ? MemberActions : NodeActions;
  const factor = useFactors().get(selection?.member ?? '');
  const places = wireframe
    ? 'a node or a member'
    : scale.continuous
      ? 'a place on the beam'
      : 'a point';
  return (
    <section
      ref={ref}
      className="inspector"
      aria-label="Selection"
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      {selection ? (
        <>
          <div className="inspector-head">
            <h3>{headingOf(staged, selection)}</h3>
            <IconButton icon="close" label="Clear the selection" onClick={onClose} />
          </div>
          {wireframe && (
            <p className="help">
              {detailsOf(wireframe, selection)}
              {factor && ` It has ${percent(factor)} of its section's stiffness.`}
            </p>
          )}
          <Actions {...shown} selection={selection} />
        </>
      ) : (
        <>
          <p className="help">
            Select {places} to put a sensor or the load there, and to read what it does.
          </p>
          {forces.coloured && <Ranking staged={staged} coloured={forces.coloured} />}
          <SlotHint />
        </>
      )}
    </section>
  );
}
