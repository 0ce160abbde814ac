// JSON in pieces, because the histories of a large model are longer than a string may be.

/** Joined, the pieces are JSON.stringify(value), for plain data. */
export function* jsonPieces(value: unknown): Generator<string> {
  const isList = Array.isArray(value);
  if (typeof value !== 'object' || !value || (isList && typeof value[0] !== 'object')) {
    yield JSON.stringify(value) ?? 'null';
    return;
  }
  yield isList ? '[' : '{';
  let comma = '';
  for (const [key, item] of Object.entries(value)) {
    if (item === undefined && !isList) continue;
    yield isList ? comma : `${comma}${JSON.stringify(key)}:`;
    yield* jsonPieces(item);
    comma = ',';
  }
  yield isList ? ']' : '}';
}
