// HTML and SVG as text. Whatever is put into a template is escaped, unless it is markup already.

export class Markup {
  constructor(readonly text: string) {}
}

/** A list is joined, and a part that is `false` or absent is left out. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/\p{Cc}/gu, ' ');

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(textOf).join('');
  return content === false || content === undefined ? '' : escaped(String(content));
}

export const markup = (texts: TemplateStringsArray, ...parts: Content[]): Markup =>
  new Markup(texts.map((text, i) => text + textOf(parts[i])).join(''));

/** For a coordinate in pixels. */
export const tenths = (value: number): number => Math.round(10 * value) / 10;
