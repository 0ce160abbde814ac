// A saved study belongs to one tab at a time, so that two never write over each other.

/** How long the page before a reload may take to let go. */
const HANDOVER_MILLISECONDS = 2000;

const claimed = new Set<string>();

/** Whether this tab may write to a saved study. `reloaded` says that it had the study just now. */
export function claim(id: string, reloaded: boolean = false): Promise<boolean> {
  if (claimed.has(id)) return Promise.resolve(true);
  return new Promise((resolve) => {
    const hold = (lock: Lock | null): Promise<never> | undefined => {
      resolve(lock !== null);
      if (!lock) return undefined;
      claimed.add(id);
      return new Promise(() => undefined);
    };
    // Without locks, as on a plain http host, every new visit works on a copy.
    if (!('locks' in navigator)) return resolve(reloaded);
    const options = reloaded
      ? { signal: AbortSignal.timeout(HANDOVER_MILLISECONDS) }
      : { ifAvailable: true };
    navigator.locks.request(`hindsight:${id}`, options, hold).catch(() => resolve(false));
  });
}
