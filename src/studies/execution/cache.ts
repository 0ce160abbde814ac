import type { Files } from '../../scenario/files';

/** A failure may be a passing one, such as a caller's own `progress` throwing, so it is not kept. */
function onRejection(value: unknown, forget: () => void): void {
  if (value instanceof Promise) value.catch(forget);
}

/** Remembers the few most recent answers, so that an edit redoes only the work that it affects. */
export class Cache<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  get(dependencies: unknown, compute: () => Value): Value {
    const key = JSON.stringify(dependencies);
    const found = this.entries.get(key);
    // Room is made first, so that an old answer can be freed while the new one is worked out.
    this.entries.delete(key);
    for (const oldest of this.entries.keys()) {
      if (this.entries.size >= this.capacity) this.entries.delete(oldest);
    }
    const value = found ?? compute();
    this.entries.set(key, value);
    if (value !== found)
      onRejection(value, () => this.entries.get(key) === value && this.entries.delete(key));
    return value;
  }
}

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** A number that stands for this very object in a cache's key. */
export function identityOf(object: object): number {
  if (!identities.has(object)) identities.set(object, ++lastIdentity);
  return identities.get(object) ?? 0;
}

export function identitiesOf(files: Files, names: string[]): number[] {
  return names.map((name) => (Object.hasOwn(files, name) ? identityOf(files[name]) : 0));
}

/** One value per object, for as long as the object lives. */
export function perObject<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) {
      values.set(key, compute(key));
      onRejection(values.get(key), () => values.delete(key));
    }
    return values.get(key) as Value;
  };
}
