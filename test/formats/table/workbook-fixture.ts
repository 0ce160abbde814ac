import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function cellXml(value, address) {
  if (value === null) return '';
  if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
  return `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
}

/** The smallest xlsx file that holds these sheets, each an array of rows. */
export function workbook(sheets, editXml = (xml) => xml) {
  const names = Object.keys(sheets);
  const each = (write) => names.map((name, i) => write(name, i + 1)).join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${each(
      (name, id) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(
      (_, id) => `<Relationship Id="r${id}" Type="${RELATIONS}/worksheet" Target="s${id}.xml"/>`,
    )}</Relationships>`,
  };
  names.forEach((name, k) => {
    const rows = sheets[name].map((cells, i) => {
      const xml = cells.map((value, j) => cellXml(value, `${String.fromCharCode(65 + j)}${i + 1}`));
      return `<row r="${i + 1}">${xml.join('')}</row>`;
    });
    parts[`xl/s${k + 1}.xml`] = editXml(
      `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
    );
  });
  const entries = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return zipSync(Object.fromEntries(entries), { mtime: '2000-01-01T00:00:00' });
}

/** Style 1 is a date, 2 a duration, 3 a percentage, and 4 a number with a quoted unit. */
const STYLES =
  '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]d/m/yy\\ hh:mm:ss.000;@"/>' +
  '<numFmt numFmtId="165" formatCode="0.0&quot; mm %&quot;"/></numFmts>' +
  '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>' +
  [0, 164, 47, 10, 165].map((id) => `<xf numFmtId="${id}"/>`).join('') +
  '</cellXfs></styleSheet>';
const STRINGS =
  '<sst><si><t>time</t></si><si><r><t>A &amp; B</t></r><r><t> (kN)</t></r><rPh><t>x</t></rPh></si></sst>';

/** One sheet, whose rows are given as the XML of their cells. `settings` go into workbook.xml. */
export function styledWorkbook(rows, settings = '') {
  const data = `<sheetData>${rows.map((cells) => `<row>${cells}</row>`).join('')}`;
  const parts = unzipSync(workbook({ A: [] }, (xml) => xml.replace('<sheetData>', data)));
  const main = strFromU8(parts['xl/workbook.xml']).replace('<sheets>', `${settings}<sheets>`);
  const added = {
    'xl/workbook.xml': main,
    'xl/styles.xml': STYLES,
    'xl/sharedStrings.xml': STRINGS,
  };
  for (const [path, xml] of Object.entries(added)) parts[path] = strToU8(xml);
  return zipSync(parts, { mtime: '2000-01-01T00:00:00' });
}

export const cell = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
export const HEADINGS = '<c t="s"><v>0</v></c><c t="s"><v>1</v></c>';
/** Dated at 4000 Hz, and without addresses. */
export const STYLED_ROWS = [
  HEADINGS,
  ...[1, 3, 2, 5].map((value, i) => cell(45356.5 + i / 4000 / 86_400, 1) + cell(value, 4)),
];
