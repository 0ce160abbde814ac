import type { JSX } from 'react';
import type { Scenario } from '../../scenario/schema';
import type { Placement } from '../../studies/placement';
import type { Errors } from '../../studies/scoring/scores';
import { figure } from '../controls/Table';
import { percent } from '../controls/text';
import { Working } from '../controls/Working';
import { plainWords } from '../help/plain-words';
import { useScenario } from '../state/study';
import { useTrials } from './trials';

/** A prediction is called off where it differs from the simulation by more than this factor. */
const TOLERATED_FACTOR = 1.3;

const isOff = (predicted: Errors, simulated: Errors): boolean =>
  (['input', 'total'] as const).some((part) => {
    const both = [predicted[part], simulated[part]];
    return Math.max(...both) > TOLERATED_FACTOR * Math.min(...both);
  });

/** Whether one run of the study tests the figure that the search went by. */
export const isCheckable = ({ doubt }: Placement, { measurements, placement }: Scenario): boolean =>
  !doubt && !measurements && !placement?.cases;

/** Runs the answer as the study would, if it were applied. */
export function SimulatedCheck({ found }: { found: Placement }): JSX.Element {
  const { loads } = useScenario();
  const trials = useTrials('layout found', [found.sensors]);
  const { predicted, simulated, refused } = trials.rows.at(0) ?? {};
  if (refused) return <p className="flag">{plainWords(refused)}</p>;
  if (!predicted || !simulated) return <Working {...trials} />;
  const both = ({ total, input }: Errors): string =>
    `${figure(total)} and ${percent(input / loads.length)}`;
  const off = isOff(predicted, simulated);
  return (
    <p className={off ? 'flag' : 'help'}>
      In one simulated run of the best layout, Σδ and the error in the load are {both(simulated)},
      where {both(predicted)} were predicted.
      {off &&
        ' The search goes by the prediction, which is off here. Trust the simulation: it is what this method gives once the layout is applied.'}
    </p>
  );
}
