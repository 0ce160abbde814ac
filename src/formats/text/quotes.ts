// A name as one word in a typed list. Within the quotes, a backslash keeps a quote or itself.

export const inQuotes = (name: string): string => `"${name.replace(/["\\]/g, '\\$&')}"`;

/** A word that has no quotes is given back as it is. */
export const outOfQuotes = (word: string): string =>
  /^".*"$/s.test(word) ? word.slice(1, -1).replace(/\\(.)/g, '$1') : word;
