import { decode, Parser } from 'saxen';
import { damaged } from '../../damaged';
import { type Member, piecesOf } from '../../zip';

/** Values are as written: pass one that may hold an entity through `unescaped`. */
export type Attributes = Partial<Record<string, string>>;

/** Names come without their namespace's prefix. */
export interface XmlVisitor {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Asked now and then, so that the rest need not be unpacked. */
  isDone?(): boolean;
}

/** The parser holds an unfinished tag or text, and scans it again with each piece. */
const LONGEST_TOKEN = 2 ** 22;

export const unescaped = (text: string): string => (text.includes('&') ? decode(text) : text);

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Walks one XML part of a workbook as it is unpacked, so that the whole text is never held. */
export function visitXml(part: Member, visitor: XmlVisitor): void {
  const fault = (): never => {
    throw damaged(`its part ${part.name} is not valid XML`);
  };
  let pending = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      pending = 0;
      visitor.open(localName(name), attributes);
    })
    .on('closeTag', (name) => visitor.close?.(localName(name)))
    .on('text', (text) => visitor.text?.(unescaped(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('error', fault);
  const decoder = new TextDecoder();
  for (const piece of piecesOf(part)) {
    if (pending > LONGEST_TOKEN) fault();
    pending += piece.length;
    parser.write(decoder.decode(piece, { stream: true }));
    if (visitor.isDone?.()) return;
  }
  parser.end();
}
