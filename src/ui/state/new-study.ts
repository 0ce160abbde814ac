// A change that would cost a study its recording or its fit is made to a copy.
import { type Files, neededFiles } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import type { Scenario } from '../../scenario/schema';
import { report } from './notices';
import { open, useStudy } from './study';

const LONGEST_NAME = 200;

/** What the study has that would be hard to make again, in words. Empty if nothing. */
export const hardWonIn = ({ measurements, calibration }: Scenario): string =>
  [measurements && 'recording', calibration && 'fit'].filter(Boolean).join(' and its ');

/** Says what becomes of the open study when another is started. */
export function useFateOfStudy(): string {
  return useStudy(({ scenario, lesson }) => {
    const held = hardWonIn(scenario);
    if (lesson) return "The browser's Back button returns to the lesson.";
    return held
      ? `The open one, with its ${held}, stays under Saved.`
      : 'Your work on the open one stays under Saved.';
  });
}

/** Like `edit`, but on a copy that becomes a study of its own. */
export function startStudy(
  name: string,
  change: (draft: Scenario) => void,
  added: Files = {},
): boolean {
  const { scenario: before, files, view } = useStudy.getState();
  try {
    const draft = structuredClone(before);
    change(draft);
    for (const estimator of draft.estimators) delete estimator.tuned;
    const scenario = parseScenario({ ...draft, name: name.slice(0, LONGEST_NAME) });
    const needed = neededFiles({ scenario, files: { ...files, ...added } });
    // One that came by link, and was only looked at, is not yet among the saved studies.
    if (hardWonIn(before)) useStudy.setState({ edited: true });
    open({ scenario, files: needed, view: { tab: view.tab } }, { edited: true });
    return true;
  } catch (error) {
    report(error);
    return false;
  }
}
