import { type JSX, useState } from 'react';
import type { Sensor } from '../../scenario/schema';
import { sameSlot, sensorLike, withFrame } from '../../scenario/sensors';
import { QUANTITIES } from '../../structure/quantities';
import type { SlotEffects } from '../../studies/placement';
import { useTask } from '../bridge/use-task';
import { percent, times } from '../controls/text';
import type { TermId } from '../help/glossary';
import { sensorName, theMethodOf } from '../help/names';
import { Term } from '../help/Term';
import { useHeavyStudy, useResults, useSection } from '../state/results';
import { useScenario } from '../state/study';
import { useAttention, useSlotKinds } from './slots';

function describe({ slots, aim, method }: SlotEffects, slot: Sensor): string {
  const effect = slots.find(({ sensor }) => sameSlot(sensor, slot));
  const [subject, name] = [effect?.placed ? 'Without it' : 'With one here', theMethodOf(method)];
  if (!effect) return '';
  if (effect.aim === null) return `${subject}, ${name} gives no estimate.`;
  if (aim === null) return `${subject}, ${name} can run.`;
  const ratio = effect.aim / aim;
  if (ratio > 3) return `${subject}, ${name} expects ${times(ratio)} the error.`;
  if (Math.abs(ratio - 1) < 0.005) return `${subject}, ${name} expects the same error.`;
  return `${subject}, ${name} expects ${percent(Math.abs(ratio - 1))} ${ratio > 1 ? 'more' : 'less'} error.`;
}

type SlotHintProps = { keyless?: boolean; priceless?: boolean };

/** What the slots' letters mean; or what the slot under the pointer would gain, or its loss cost. */
export function SlotHint({ keyless, priceless }: SlotHintProps): JSX.Element {
  const slot = useAttention((state) => (priceless ? undefined : state.slot));
  const { measurements } = useScenario();
  const kinds = useSlotKinds();
  const onStage = useSection().id === 'stage';
  const onBeam = useResults(({ outline }) => outline?.scale.continuous) && !onStage;
  const heavy = useHeavyStudy();
  const run = useResults(({ status, current, revision }) =>
    heavy || (status === 'running' && !current) ? null : String(revision),
  );
  // The prediction starts at the first hover after a run, and then serves every slot.
  const [wanted, setWanted] = useState<string | null>(null);
  if (slot && !measurements && wanted !== run) setWanted(run);
  const task = useTask('slotEffects', undefined, {
    when: run !== null && wanted === run,
    input({ scenario, files }) {
      // An accelerometer is priced as a click would place it.
      const { frame } = withFrame(sensorLike(scenario.sensors, 'acceleration', {}));
      const placement = { frame, kinds: [...kinds], method: scenario.placement?.method };
      return { scenario: { ...scenario, placement }, files };
    },
  });
  const effects = task.status === 'done' ? task.value : undefined;
  return (
    <div className="slot-hint help" data-pricing={slot !== undefined}>
      <p className="slot-key" hidden={keyless}>
        {onBeam ? 'Pick one, then click the beam' : 'Sensors to click'}:{' '}
        {kinds.map((kind) => (
          <span key={kind}>
            <b>{QUANTITIES[kind].sensor.code}</b>&nbsp;
            <Term of={kind as TermId}>{QUANTITIES[kind].name}</Term>{' '}
          </span>
        ))}
      </p>
      <p id="slot-hint">
        {slot && `${sensorName(slot.kind)}. ${effects ? describe(effects, slot) : ''}`}
      </p>
    </div>
  );
}
