import { type JSX, useState } from 'react';
import type { Sensor } from '../../scenario/schema';
import { sameSlot } from '../../scenario/sensors';
import type { SlotEffects } from '../../studies/placement';
import { LANES, useTask } from '../bridge/use-task';
import { figure } from '../controls/Table';
import { currentInput, useResults } from '../state/results';
import { useScenario } from '../state/study';
import { SENSOR_NAMES, useAttention } from './slots';

function describe({ slots, aim, method }: SlotEffects, slot: Sensor): string {
  const effect = slots.find(({ sensor }) => sameSlot(sensor, slot));
  const subject = effect?.placed ? 'Without it' : 'With one here';
  if (!effect) return 'No prediction was made for this point.';
  if (effect.aim === null) return `${subject}, ${method} gives no estimate.`;
  if (aim === null) return `${subject}, the predicted error of ${method} is ${figure(effect.aim)}.`;
  const ratio = effect.aim / aim;
  const change =
    ratio > 3
      ? `× ${figure(ratio, 2)}`
      : `${ratio > 1 ? '+' : '−'}${Math.abs(100 * (ratio - 1)).toFixed(0)} %`;
  return `${subject}, the predicted error of ${method} goes from ${figure(aim)} to ${figure(effect.aim)} (${change}).`;
}

/** What the slot under the pointer would gain, or its sensor's loss would cost. */
export function SlotHint(): JSX.Element {
  const { slot } = useAttention();
  const { measurements } = useScenario();
  const run = useResults(({ status, revision }) =>
    status === 'running' ? null : String(revision),
  );
  // The prediction starts at the first hover after a run, and then serves every slot.
  const [wanted, setWanted] = useState<string | null>(null);
  if (slot && !measurements && wanted !== run) setWanted(run);
  const task = useTask(LANES.hints, wanted === run ? run : null, (lab, ship) =>
    lab.slotEffects(ship(currentInput())),
  );
  const effects = task.status === 'done' ? task.value : undefined;
  return (
    <p id="slot-hint" className="help slot-hint">
      {slot
        ? `${SENSOR_NAMES[slot.kind as keyof typeof SENSOR_NAMES]}. ${effects ? describe(effects, slot) : ''}`
        : 'Click d, v or a for a displacement, velocity or acceleration sensor. Click a floor to chart it.'}
    </p>
  );
}
