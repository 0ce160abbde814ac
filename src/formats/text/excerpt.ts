const LONGEST = 40;

/** A piece of a file in quotes, short enough for a message. */
export function excerpt(text: string): string {
  const flat = text.trim().replace(/\s+/g, ' ');
  return `"${flat.length > LONGEST ? `${flat.slice(0, LONGEST)}…` : flat}"`;
}
