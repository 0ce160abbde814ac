// JSON documents: reading them, and checking them against a schema with one plain message.
import type { z } from 'zod';
import { InputError } from '../errors';
import { fieldName, fieldRef, type Message, type Path, say } from '../messages';
import { excerpt } from './text/excerpt';

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
};

const quoted = (values: readonly unknown[]): string =>
  values.map((v) => JSON.stringify(v)).join(', ');

/** What the field has to be, to follow "must be". */
function expectation(issue: Issue): string {
  const bound = (words: string, limit: unknown, origin: string): string =>
    origin === 'array'
      ? `a list of ${words} ${String(limit)}`
      : `${words} ${String(limit)}${origin === 'string' ? ' characters long' : ''}`;
  switch (issue.code) {
    case 'invalid_type':
      return TYPE_NAMES[issue.expected] ?? issue.expected;
    case 'too_small':
      return bound(issue.inclusive ? 'at least' : 'more than', issue.minimum, issue.origin);
    case 'too_big':
      return bound(issue.inclusive ? 'at most' : 'less than', issue.maximum, issue.origin);
    case 'invalid_value':
      return `${issue.values.length > 1 ? 'one of ' : ''}${quoted(issue.values)}`;
    case 'invalid_union':
      if ('options' in issue && issue.options) return `one of ${quoted(issue.options)}`;
      return [...new Set(issue.errors.map(([first]) => expectation(first)))].join(' or ');
    default:
      return 'valid';
  }
}

/** Of a union's branches, the one whose type the value has, if there is one. */
function mostSpecific(issue: Issue): Issue {
  if (issue.code !== 'invalid_union') return issue;
  const hasStrayKey = (issues: Issue[]): number =>
    Number(issues.some(({ code, path }) => code === 'unrecognized_keys' && path.length === 0));
  const near = issue.errors
    .toSorted((a, b) => hasStrayKey(a) - hasStrayKey(b))
    .map(([first]) => first)
    .find(({ code, path }) => path.length > 0 || !['invalid_type', 'invalid_value'].includes(code));
  return near ? mostSpecific({ ...near, path: [...issue.path, ...near.path] }) : issue;
}

function describe(issue: Issue, document: unknown, subject: string, place: Path): Message {
  const path = [...place, ...issue.path] as Path;
  const field = path.length > 0 ? fieldRef(...path) : subject;
  if (issue.code === 'custom') return say`${field}: ${issue.message}`;
  if (issue.code === 'unrecognized_keys') {
    return `${fieldName([...path, issue.keys[0]])} is not a known field. Check its spelling, or remove it.`;
  }
  const value = issue.path.reduce<unknown>(
    (parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key],
    document,
  );
  if (value === undefined) return say`${field} is missing: it must be ${expectation(issue)}.`;
  const found = Array.isArray(value)
    ? `a list of ${value.length}`
    : typeof value === 'string'
      ? excerpt(value)
      : typeof value === 'object' && value
        ? 'an object'
        : String(value as number | boolean | null);
  return say`${field} must be ${expectation(issue)}, not ${found}.`;
}

/** Throws one plain message that names the first field at fault. `place` leads to a part of a larger document. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  document: unknown,
  subject: string,
  place: Path = [],
): z.output<Schema> {
  // Zod's compiled fast path needs eval, which the page's security policy forbids.
  const result = schema.safeParse(document, { jitless: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt key also leaves its field missing; the spelling is the cause.
  const first = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  throw new InputError(describe(mostSpecific(first), document, subject, place));
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = (error as Error).message.replace(/\s+/g, ' ');
    const position = /position (\d+)/.exec(message);
    const line = position ? text.slice(0, Number(position[1])).split('\n').length : null;
    throw new InputError(
      `${line ? `Line ${line}: it` : 'It'} is not valid JSON (${message}). Correct it.`,
    );
  }
}
