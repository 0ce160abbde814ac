// Remembers answers, so that an edit redoes only the work that it affects. A stage of the work is a
// function of its inputs, and those same inputs are its key: there is no second list to keep.

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** A file, a matrix or a model is never changed once it is made, and is too large to spell out. */
const isBulky = (value: object): boolean =>
  ArrayBuffer.isView(value) || Object.values(value).some((one) => one instanceof Float64Array);

/** Equal for equal data, in any order of keys. What is bulky is equal only to itself. */
export function keyOf(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || !value) return String(value);
  if (Array.isArray(value)) return `[${value.map(keyOf).join()}]`;
  if (isBulky(value)) {
    if (!identities.has(value)) identities.set(value, ++lastIdentity);
    return `#${identities.get(value)}`;
  }
  let key = '';
  for (const name of Object.keys(value).sort()) {
    const field = (value as Record<string, unknown>)[name];
    if (field !== undefined) key += `${name.length}:${name}${keyOf(field)},`;
  }
  return `{${key}}`;
}

/** `context` is what does not change the answer, such as where to report progress. */
type Stage<Inputs, Value, Context extends unknown[]> = (
  inputs: Inputs,
  ...context: Context
) => Value;

/** The most recent `keep` answers of a function. */
export function memo<Inputs, Value, Context extends unknown[]>(
  keep: number,
  compute: Stage<Inputs, Value, Context>,
): Stage<Inputs, Value, Context> {
  const answers = new Map<string, Value>();
  return (inputs, ...context) => {
    const key = keyOf(inputs);
    const [isKnown, known] = [answers.has(key), answers.get(key) as Value];
    // Room is made first, so that an old answer can be freed while the new one is worked out.
    answers.delete(key);
    for (const oldest of answers.keys()) {
      if (answers.size < keep) break;
      answers.delete(oldest);
    }
    const value = isKnown ? known : compute(inputs, ...context);
    answers.set(key, value);
    // A failure may be a passing one, such as a caller's own `progress` throwing, so it is not kept.
    if (!isKnown && value instanceof Promise)
      value.catch(() => answers.get(key) === value && answers.delete(key));
    return value;
  };
}

class Caches {
  /** For each owner, each stage's memo. */
  private memos = new WeakMap<object, Map<unknown, unknown>>();

  /** A stage that belongs to one object, and whose answers last no longer than it does. */
  stageOf<Owner extends object, Value, Inputs = void, Context extends unknown[] = []>(
    keep: number,
    compute: (owner: Owner, inputs: Inputs, ...context: Context) => Value,
  ): typeof compute {
    return (owner, ...given) => {
      const owned = this.memos.get(owner) ?? new Map();
      this.memos.set(owner, owned);
      if (!owned.has(compute))
        owned.set(
          compute,
          memo(keep, (...rest: typeof given) => compute(owner, ...rest)),
        );
      return owned.get(compute)(...given);
    };
  }

  stage<Inputs, Value, Context extends unknown[]>(
    keep: number,
    compute: Stage<Inputs, Value, Context>,
  ): typeof compute {
    const staged = this.stageOf(keep, (_, inputs: Inputs, ...context: Context) =>
      compute(inputs, ...context),
    );
    return (...given) => staged(this, ...given);
  }

  clear(): void {
    this.memos = new WeakMap();
  }
}

/** The owner of all that this thread remembers from one call to the next. */
export const caches = new Caches();
