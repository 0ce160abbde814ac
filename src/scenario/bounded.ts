import { InputError } from '../errors';
import { excerpt } from '../formats/text/excerpt';
import { LIMITS } from '../limits';
import { fieldName, type Path } from '../messages';

/** Refuses a document that is too deep or too large to check against a schema, or to copy. */
export function requireBounded(document: unknown, subject: string): void {
  let values = 0;
  const visit = (value: unknown, path: Path): void => {
    if (!value || typeof value !== 'object') return;
    const fail = (fault: string): never => {
      const where = path.length > 0 ? `, in ${excerpt(fieldName(path.slice(0, 2)))}` : '';
      throw new InputError(`${subject} ${fault}${where}. Shorten it, or ask for a new copy.`);
    };
    if (path.length >= LIMITS.nesting) fail(`is nested more than ${LIMITS.nesting} deep`);
    values += Array.isArray(value) ? value.length : Object.keys(value).length;
    if (values > LIMITS.documentValues) fail(`holds more than ${LIMITS.documentValues} values`);
    const entries = Array.isArray(value) ? value.entries() : Object.entries(value);
    for (const [key, item] of entries) visit(item, [...path, key]);
  };
  visit(document, []);
}
