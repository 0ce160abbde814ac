// The name of a file in a zip archive, whose encoding the archive may not state.

/** Bytes 0x80 to 0xff in IBM's code page 437, which the zip format takes for granted. */
const CODE_PAGE_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

/** macOS and Linux write UTF-8 without saying so, and macOS parts a letter from its accent. */
export function decodeName(bytes: Uint8Array, isUtf8: boolean): string {
  const utf8 = new TextDecoder().decode(bytes);
  if (isUtf8 || !utf8.includes('\ufffd')) return utf8.normalize('NFC');
  const dos = Array.from(bytes, (byte) => CODE_PAGE_437[byte - 0x80] ?? String.fromCharCode(byte));
  // Some programs write Windows' letters, which here would all be box lines and symbols.
  const isDos = dos.some((character, i) => bytes[i] >= 0x80 && /[Ç-ÿµ°]/.test(character));
  return isDos ? dos.join('') : new TextDecoder('windows-1252').decode(bytes);
}
