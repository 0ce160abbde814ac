/** A workbook writes a character that XML would lose as _x000D_, and a real "_x" as _x005F_x. */
export function withoutEscapes(text: string): string {
  if (!text.includes('_x')) return text;
  return text
    .replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n');
}
