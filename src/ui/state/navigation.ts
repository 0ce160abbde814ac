// The address bar and the browser's history. Each study that is opened gets an entry of its own.
import { sum } from '../../linalg/vector';
import { toFragment } from '../../scenario/link';
import { useNotices } from './notices';
import { documentOf, open, type OpenStudy, useStudy } from './study';

/** A study up to this size is packed into the address as the user works. A larger one waits for Share. */
const LIVE_LINK_BYTES = 200_000;
const ADDRESS_MILLISECONDS = 400;

/** A history entry's state. It needs no permission, and lasts through a reload. */
interface Entry {
  /** The study's id in storage, unless storage has failed. */
  study?: string;
  opened?: string;
}

export const currentEntry = (): Entry => (history.state as Entry | null) ?? {};

function addressOf(study: OpenStudy): string {
  const sizes = [
    sum(Object.values(study.files).map(({ length }) => length)),
    JSON.stringify(study.scenario).length,
  ];
  const small = Math.max(...sizes) <= LIVE_LINK_BYTES;
  return location.pathname + location.search + ((small && toFragment(study)) || '');
}

const entryFor = ({ id }: OpenStudy): Entry => ({
  study: useNotices.getState().storage ? undefined : id,
  opened: id,
});

/**
 * `restore` opens the current entry's study where this visit has not seen it, as after a reload.
 * `isAtRisk` says whether the user should be asked before the page is left.
 */
export function followHistory(
  restore: () => Promise<void>,
  isAtRisk: (addressIsCurrent: boolean) => boolean,
): void {
  const left = new Map<string, OpenStudy>();
  let timer: number | undefined;
  let [travelling, behind] = [false, false];
  const record = (study: OpenStudy): void =>
    history.replaceState(entryFor(study), '', addressOf(study));
  const stop = (): void => {
    clearTimeout(timer);
    [timer, behind] = [undefined, false];
  };
  // At once, but not again for a while: browsers limit how often the address may change.
  const update = (): void => {
    if (timer !== undefined) return void (behind = true);
    record(useStudy.getState());
    timer = window.setTimeout(() => {
      const due = behind;
      stop();
      if (due) update();
    }, ADDRESS_MILLISECONDS);
  };
  history.replaceState(entryFor(useStudy.getState()), '');

  useStudy.subscribe((study, before) => {
    if (study.id !== before.id) {
      stop();
      left.set(before.id, documentOf(before));
      if (!travelling) {
        record(before);
        history.pushState(null, '');
      }
    }
    update();
  });
  useNotices.subscribe(({ storage }, before) => storage !== before.storage && update());
  addEventListener('beforeunload', (event) => {
    if (isAtRisk(!behind)) event.preventDefault();
    // An entry that is replaced once a reload has begun loses its state.
    else stop();
  });

  const travel = async (): Promise<void> => {
    stop();
    const { study, opened = study } = currentEntry();
    if (!opened || opened === useStudy.getState().id) return;
    const known = left.get(opened);
    travelling = true;
    if (known) open(known, known);
    else await restore();
    travelling = false;
  };
  addEventListener('popstate', () => void travel());
}
