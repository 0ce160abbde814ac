import type { JSX } from 'react';
import type { PlacedStudy } from '../../studies/present/placement/placed-study';
import { scheduleRows } from '../../studies/present/placement/schedule';

/** The answer's instruments, numbered as on the stage and in the report. */
export function Reasons(study: PlacedStudy): JSX.Element {
  return (
    <ol className="reasons" aria-label="The sensors of the best layout">
      {scheduleRows(study).map(
        ({ number, sensors, instrument, place, directions, kept, reason }) => {
          const [{ name, direction }] = sensors;
          return (
            <li key={number} data-kept={kept}>
              <b>
                {name ?? instrument}, {place}
                {(direction ?? sensors.length > 1) && ` in ${directions}`}
                {kept && ' (in place)'}.
              </b>
              <span className="help"> {reason}.</span>
            </li>
          );
        },
      )}
    </ol>
  );
}
