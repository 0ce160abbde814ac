/** The browser needs the address only until it has started to save. */
const KEEP_MILLISECONDS = 60_000;

export function downloadAddress(name: string, href: string): void {
  Object.assign(document.createElement('a'), { href, download: name }).click();
}

export function download(name: string, content: string | Uint8Array<ArrayBuffer>): void {
  // Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark.
  const href = URL.createObjectURL(
    new Blob(name.endsWith('.csv') ? ['\ufeff', content] : [content]),
  );
  downloadAddress(name, href);
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
