const LONGEST = 40;
const MOST_LISTED = 30;

/** A piece of a file in quotes, short enough for a message. */
export function excerpt(text: string): string {
  const flat = text.trim().replace(/\s+/g, ' ');
  return `"${flat.length > LONGEST ? `${flat.slice(0, LONGEST)}…` : flat}"`;
}

export function shortList(items: string[]): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
