import type { ComponentProps, JSX, MouseEvent } from 'react';
import { create } from 'zustand';
import type { Sensor } from '../../scenario/schema';
import { sameSlot } from '../../scenario/sensors';
import { areParallel } from '../../structure/direction';
import { type Geometry, positionIn, siteAt } from '../../structure/geometry';
import { type Gauge, MOTIONS, QUANTITIES, type SensorKind } from '../../structure/quantities';
import { GROUND, isGround, type LoadSite, sameSite, type Site } from '../../structure/site';
import { Icon } from '../controls/Icon';
import { asHeading, sensorName } from '../help/names';
import { ChanceBar } from '../loads/Chances';
import { geometryIn } from '../state/carry';
import { moveLoad, toggleSensor } from '../state/edits';
import { accessTo, embeddedAccess } from '../state/embed';
import { useFindings, useResults } from '../state/results';
import { chosenLoad, edit, setView, useScenario, useStudy } from '../state/study';

/** The slot under the pointer or the keyboard's focus. */
export const useAttention = create<{ slot?: Sensor }>(() => ({}));
export const attendTo = (slot?: Sensor): void => useAttention.setState({ slot });
export const leave = (): void => attendTo();

/** The structure's usual kinds of sensor, and any other that is in use. */
export function useSlotKinds(): readonly SensorKind[] {
  const { sensors } = useScenario();
  const outline = useResults((state) => state.outline);
  const offered = (kind: SensorKind): boolean =>
    outline?.usualKinds.includes(kind) || sensors.some((one) => one.kind === kind);
  return outline?.sensorKinds.filter(offered) ?? MOTIONS;
}

const openGeometry = (): Geometry => geometryIn(useStudy.getState().scenario);

interface Place<Where = Site> {
  site: Where;
  /** Such as "floor 3". */
  label: string;
}

type SlotProps = ComponentProps<'button'> & { sensor: Sensor; where: string };

/** A click places the sensor, or takes it off. */
export function SensorSlot({ sensor, where, ...button }: SlotProps): JSX.Element {
  const { sensors } = useScenario();
  const placed = sensors.find((one) => sameSlot(one, sensor));
  const isFaulty = useFindings().some((found) => sameSlot(sensors[found.sensor - 1], sensor));
  return (
    <button
      className={`slot ${sensor.kind}${placed?.holdOut ? ' held-out' : ''}${isFaulty ? ' faulty' : ''}`}
      title={placed?.name}
      aria-label={`${placed?.name || sensorName(sensor.kind)} ${where}${placed?.holdOut ? ', held out' : ''}${isFaulty ? ', faulty' : ''}`}
      aria-pressed={placed !== undefined}
      disabled={Boolean(accessTo('structure'))}
      onClick={() => edit((draft) => toggleSensor(draft, sensor.kind, sensor))}
      {...button}
    >
      {QUANTITIES[sensor.kind].sensor.code}
    </button>
  );
}

/** Its price shows while it has the pointer or the focus. */
export function PricedSlot(props: SlotProps): JSX.Element {
  const attend = (): void => attendTo(props.sensor);
  return (
    <SensorSlot
      {...props}
      aria-describedby="slot-hint"
      {...{ onPointerEnter: attend, onFocus: attend, onPointerLeave: leave, onBlur: leave }}
    />
  );
}

/** A load along an axis is at that point whichever way it pushes. The ground moves in x unless told. */
const actsAt = (load: LoadSite, site: LoadSite): boolean =>
  sameSite({ ...load, direction: site.direction }, site) &&
  (!site.direction || areParallel(load.direction ?? 'x', site.direction));

/** It keeps its sign where it keeps its axis. */
function moveTo(index: number, site: LoadSite): void {
  edit((draft) => {
    const { direction } = draft.loads[index];
    const keeps = direction && site.direction && areParallel(direction, site.direction);
    moveLoad(draft, index, keeps ? { ...site, direction } : site);
  });
}

/** A click moves the chosen load here, or chooses the load that is here. An arrow can be dragged too. */
export function LoadSlot({ site, label }: Place<LoadSite>): JSX.Element {
  const { loads } = useScenario();
  const chosen = useStudy(chosenLoad);
  const here = loads.findIndex((load) => actsAt(load, site));
  const takesShare = loads.some(({ spread = [], direction }) =>
    spread === 'uniform'
      ? !isGround(site) && (!site.direction || actsAt({ ...site, direction }, site))
      : spread.some((share) => actsAt({ direction, ...share }, site)),
  );
  // The arrow captures the pointer, so a drag ends as a click on it from wherever it was let go.
  const onClick = ({ clientX, clientY, detail: clicks }: MouseEvent): void => {
    if (here < 0) return moveTo(chosen, site);
    const row = document
      .elementFromPoint(clientX, clientY)
      ?.closest<HTMLElement>('[data-position]');
    const dropped = clicks > 0 ? row?.dataset.position : undefined;
    const ground = isGround(site) ? site : GROUND;
    const target =
      dropped === 'ground' ? ground : dropped ? siteAt(openGeometry(), +dropped) : site;
    setView({ load: here + 1 });
    if (!sameSite(target, site)) moveTo(here, target);
  };
  return (
    <button
      className={`load-slot${here === chosen ? ' chosen' : ''}${takesShare ? ' sharing' : ''}`}
      aria-label={`Load on ${label}`}
      title={here >= 0 ? 'The load acts here. Drag it to move it.' : 'Move the load here'}
      aria-pressed={here >= 0}
      disabled={Boolean(embeddedAccess('load'))}
      onClick={onClick}
      onPointerDown={
        here >= 0 ? (event) => event.currentTarget.setPointerCapture(event.pointerId) : undefined
      }
    >
      {here >= 0 && loads.length > 1 && here + 1}
      <Icon name="arrow" />
    </button>
  );
}

interface RowProps extends Place<Gauge> {
  /** On the button that charts it, in place of the label. */
  text?: string;
  /** Per cent by which the sensors have moved, as they ride on their floor. */
  shift?: number;
  onFocus?(): void;
}

/** A framework's member takes gauges alone, and its node all else. */
export function SlotRow({ text, shift = 0, onFocus, ...place }: RowProps): JSX.Element {
  const charted = useResults((state) => state.snapshot?.focus.site);
  const { site, label } = place;
  const isNamed = (site.node ?? site.member) !== undefined;
  const point = positionIn(isNamed ? openGeometry() : {}, site);
  const kinds = useSlotKinds().filter(
    (kind) => !isNamed || !QUANTITIES[kind].ofMember === Boolean(site.direction),
  );
  // Of a framework's sites, only its points can be charted. The stage shows the rest.
  const isPoint = point > 0 || !isNamed;
  const { node, member } = site;
  const action = `${isPoint ? 'Chart' : 'Select'} ${label}`;
  return (
    <div className="slot-row" data-position={isPoint ? point : ''} onFocus={onFocus}>
      <ChanceBar {...place} />
      {member === undefined ? <LoadSlot {...place} /> : <span />}
      <button
        className="point-button"
        aria-label={action}
        title={action}
        aria-pressed={charted !== undefined && sameSite(charted, site)}
        disabled={!isPoint && Boolean(accessTo('views'))}
        onClick={() => setView(isPoint ? { point } : { tab: 'stage', selected: { node, member } })}
      >
        {text ?? asHeading(openGeometry(), label)}
      </button>
      <span className="slots" style={{ translate: `${shift}%` }}>
        {kinds.map((kind) => (
          <PricedSlot key={kind} sensor={{ kind, ...site }} where={`on ${label}`} />
        ))}
      </span>
    </div>
  );
}
