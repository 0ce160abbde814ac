// What the lab says, as data. A message refers to fields and methods, and a voice names them: the
// command and the library as a scenario writes them, and the page in its own words.

/** The keys that lead to a field. An entry of a list counts from 0. */
export type Path = readonly (string | number)[];

interface Phrase {
  phrase: (string | { field: Path } | { method: string })[];
}

export type Message = string | Phrase;

export const fieldRef = (...field: Path): Phrase => ({ phrase: [{ field }] });
export const methodRef = (method: string): Phrase => ({ phrase: [{ method }] });

/** A template that may hold references and other messages. */
export function say(texts: TemplateStringsArray, ...values: (Message | number)[]): Phrase {
  const partsOf = (value: Message | number = ''): Phrase['phrase'] =>
    typeof value === 'object' ? value.phrase : [String(value)];
  return { phrase: texts.flatMap((text, i) => [text, ...partsOf(values[i])]) };
}

/** As `sensors[2].at`. Entries count from 1, as floors do. */
export const fieldName = (path: Path): string =>
  path.map((key, i) => (typeof key === 'number' ? `[${key + 1}]` : i ? `.${key}` : key)).join('');

/** `before` is the text so far. */
export type Voice = (reference: { field: Path } | { method: string }, before: string) => string;

const asWritten: Voice = (one) => ('field' in one ? fieldName(one.field) : one.method);

export function worded(message: Message, voice: Voice = asWritten): string {
  if (typeof message === 'string') return message;
  return message.phrase.reduce<string>(
    (text, part) => text + (typeof part === 'string' ? part : voice(part, text)),
    '',
  );
}

export type Worded<Value> = Value extends Phrase
  ? string
  : Value extends object
    ? { [Key in keyof Value]: Worded<Value[Key]> }
    : Value;

/** A copy of a result that is plain data, with each message as text. Shared parts stay shared. */
export function allWorded<Value>(value: Value): Worded<Value> {
  const copies = new Map<object, unknown>();
  const fresh = (one: object): unknown => {
    if (ArrayBuffer.isView(one)) return structuredClone(one);
    if (Array.isArray(one)) return one.map(copy);
    if ('phrase' in one) return worded(one as Phrase);
    return Object.fromEntries(Object.entries(one).map(([key, item]) => [key, copy(item)]));
  };
  const copy = (one: unknown): unknown => {
    if (typeof one !== 'object' || !one) return one;
    if (!copies.has(one)) copies.set(one, fresh(one));
    return copies.get(one);
  };
  return copy(value) as Worded<Value>;
}

/** As "a, b and c". */
export const listed = (items: Iterable<string>): string =>
  new Intl.ListFormat('en-GB').format(items);
