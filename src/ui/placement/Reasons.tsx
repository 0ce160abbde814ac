import type { JSX } from 'react';
import { listed } from '../../messages';
import { describeSensor, type Named } from '../../structure/labels';
import type { Purchase } from '../../studies/placement';
import { sentenceCase } from '../controls/text';

/** Such as "An accelerometer at node L4 in x, y and z". */
function purchaseName(named: Named, { sensors }: Purchase): string {
  const [first] = sensors;
  const axes = sensors.flatMap(({ direction }) => (typeof direction === 'string' ? direction : []));
  if (sensors.length > 1 && axes.length === sensors.length) {
    const undirected = { ...first, direction: undefined, name: undefined };
    return `${sentenceCase(describeSensor(named, undirected))} in ${listed(axes)}`;
  }
  const text = listed(sensors.map((sensor) => describeSensor(named, sensor)));
  return first.name ? text : sentenceCase(text);
}

/** The answer's instruments, numbered as the stage numbers them. */
export function Reasons({ schedule, named }: { schedule: Purchase[]; named: Named }): JSX.Element {
  return (
    <ol className="reasons" aria-label="The sensors of the best layout">
      {schedule.map((one, i) => {
        const remarks = [one.sensors[0].instrument, one.kept && 'kept'].filter(Boolean);
        return (
          <li key={i} data-kept={one.kept}>
            <b>{purchaseName(named, one)}</b>
            {remarks.length > 0 && ` (${remarks.join(', ')})`}.
            <span className="help"> {one.reason}.</span>
          </li>
        );
      })}
    </ol>
  );
}
