// What a workbook's sheets share: their list, the strings, and the formats of cells.
import { damaged } from '../../damaged';
import type { Member } from '../../zip';
import { checkGridSize } from '../cells';
import { type Attributes, unescaped, visitXml } from './xml';

export type CellFormat = 'number' | 'percent' | 'date';

export interface SheetEntry {
  name: string;
  isHidden: boolean;
  part: Member;
}

export interface Book {
  /** The sheets of cells, in order. A chart sheet is not one. */
  sheets: SheetEntry[];
  strings: string[];
  /** By a cell's style number. */
  formats: CellFormat[];
  /** The serial date of 1 January 1970. */
  unixDay: number;
  /** The writer left the formulas for the spreadsheet program to calculate. */
  awaitsCalculation: boolean;
}

export const WORKBOOK_PART = /^\/?xl[/\\]workbook\d*\.xml$/i;

const isTrue = (value?: string): boolean => value === '1' || value === 'true';
const pathKey = (path: string): string =>
  path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();

export function readBook(members: Member[]): Book {
  const parts = new Map(members.map((member) => [pathKey(member.name), member]));
  const main = members.find(({ name }) => WORKBOOK_PART.test(name));
  const list = main && parts.get(`xl/_rels/${pathKey(main.name).slice('xl/'.length)}.rels`);
  if (!main || !list) throw damaged('the workbook has no list of its sheets');
  const relations = elementsOf(list, ['Relationship']).map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    type: Type.slice(Type.lastIndexOf('/') + 1),
    part: parts.get(pathKey(Target.startsWith('/') ? Target : `xl/${Target}`)),
  }));
  const byId = new Map(relations.map((relation) => [relation.id, relation]));
  const partOf = (type: string): Member | undefined =>
    relations.find((relation) => relation.type === type)?.part ??
    parts.get(pathKey(`xl/${type}.xml`));

  const elements = elementsOf(main, ['sheet', 'workbookPr', 'calcPr']);
  const sheets = elements.flatMap((attributes): SheetEntry[] => {
    const key = Object.keys(attributes).find((name) => name.endsWith(':id'));
    const relation = key && byId.get(attributes[key]);
    if (!relation || relation.type !== 'worksheet') return [];
    const name = unescaped(attributes.name ?? '');
    if (!relation.part) throw damaged('a sheet is missing');
    return [{ name, isHidden: /hidden/i.test(attributes.state ?? ''), part: relation.part }];
  });
  if (new Set(sheets.map(({ part }) => part)).size < sheets.length) {
    throw damaged('a sheet is listed twice');
  }
  const [strings, styles] = ['sharedStrings', 'styles'].map(partOf);
  return {
    sheets,
    strings: strings ? readStrings(strings) : [],
    formats: styles ? readFormats(styles) : [],
    unixDay: elements.some(({ date1904 }) => isTrue(date1904)) ? 24_107 : 25_569,
    awaitsCalculation: elements.some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad)),
  };
}

function elementsOf(part: Member, names: string[]): Attributes[] {
  const found: Attributes[] = [];
  visitXml(part, {
    open(name, attributes) {
      if (names.includes(name)) checkGridSize(found.push({ ...attributes() }), 0);
    },
  });
  return found;
}

/** A string may come in runs of differing type, and with a phonetic guide, which is left out. */
function readStrings(part: Member): string[] {
  const strings: string[] = [];
  let [isText, isGuide] = [false, false];
  visitXml(part, {
    open(name) {
      if (name === 'si') checkGridSize(0, strings.push(''));
      isGuide ||= name === 'rPh';
      isText = name === 't' && !isGuide && strings.length > 0;
    },
    close(name) {
      isGuide &&= name !== 'rPh';
      isText = false;
    },
    text(text) {
      if (isText) strings[strings.length - 1] += text;
    },
  });
  return strings;
}

function readFormats(part: Member): CellFormat[] {
  const custom = new Map<number, CellFormat>();
  const formats: CellFormat[] = [];
  let list = '';
  visitXml(part, {
    open(name, attributes) {
      if (/^(?:numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) list = name;
      if (name !== 'numFmt' && name !== 'xf') return;
      const { numFmtId, formatCode = '' } = attributes();
      const id = Number(numFmtId);
      if (list === 'numFmts') custom.set(id, formatOfCode(unescaped(formatCode)));
      if (list === 'cellXfs') formats.push(custom.get(id) ?? builtInFormat(id));
    },
  });
  return formats;
}

/** The numbered formats of ECMA-376, part 1, 18.8.30, with the East Asian dates. */
function builtInFormat(id: number): CellFormat {
  if (id === 9 || id === 10) return 'percent';
  const isWithin = (from: number, to: number): boolean => id >= from && id <= to;
  const isDate = isWithin(14, 22) || isWithin(27, 36) || isWithin(45, 47) || isWithin(50, 58);
  return isDate ? 'date' : 'number';
}

/** Quoted and escaped characters, colours and locales are only shown, and say nothing. */
function formatOfCode(code: string): CellFormat {
  const symbols = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, '');
  if (symbols.includes('%')) return 'percent';
  return /[ymdhs]/i.test(symbols) &&
    !/^[^:]*[#0?]|general|standard/i.test(symbols.replace(/s\]?\.0+/gi, 's'))
    ? 'date'
    : 'number';
}
