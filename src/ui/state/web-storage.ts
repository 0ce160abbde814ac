// The browser's small stores, which are written at once, and may be full or blocked.
type Area = 'localStorage' | 'sessionStorage';

/** Undefined where storage is blocked, or holds something else. */
export function readStored<Value>(area: Area, key: string): Value | undefined {
  try {
    return (JSON.parse(window[area].getItem(key) ?? 'null') as Value | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Undefined removes it. False where storage is full or blocked. */
export function writeStored(area: Area, key: string, value: unknown): boolean {
  try {
    if (value === undefined) window[area].removeItem(key);
    else window[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
