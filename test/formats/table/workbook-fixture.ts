import { strToU8, zipSync } from 'fflate';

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
      const xml = cells.map((value, j) => cellXml(value, `${'ABCDEFGH'[j]}${i + 1}`));
      return `<row r="${i + 1}">${xml.join('')}</row>`;
    });
    parts[`xl/s${k + 1}.xml`] = editXml(
      `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
    );
  });
  const entries = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return zipSync(Object.fromEntries(entries), { mtime: '2000-01-01T00:00:00' });
}
