// What the page assumes where a request is silent. It is filled in for each task, and never stored.
import type { StudyInput } from '../../scenario/files';
import type { PlacementRequest } from '../../scenario/placement';
import type { Scenario } from '../../scenario/schema';
import type { View } from '../../scenario/view';
import { useStudy } from '../state/study';

/** Per cent. */
const USUAL_DOUBT = 10;

/** Only releases that trusted the model wrote `searches.placement`, and their studies go on trusting it. */
export const assumedDoubt = ({ searches }: View): number =>
  searches?.placement?.length ? 0 : USUAL_DOUBT;

/** With doubt, with accelerometers that read absolute motion, and with a recording's sensors kept. */
export function pageRequest(
  { placement = {}, measurements }: Scenario,
  view: View = useStudy.getState().view,
): PlacementRequest & { doubt: number; keep: boolean } {
  return {
    ...placement,
    doubt: placement.doubt ?? assumedDoubt(view),
    frame: placement.frame ?? 'absolute',
    keep: placement.keep ?? measurements !== undefined,
  };
}

/** For the `input` of a task that reads the request. */
export const pageInput = ({ scenario, files }: StudyInput): StudyInput => ({
  scenario: { ...scenario, placement: pageRequest(scenario) },
  files,
});
