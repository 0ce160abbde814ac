import { describe, expect, it } from 'vitest';
import { decodeText } from '../../../src/formats/text/decode';
import { fixedWidthNumbers, parseNumber, splitNumbers } from '../../../src/formats/text/numbers';

describe('decodeText', () => {
  const text = 'a (m/s²)\n1\n';
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['a legacy code page', Buffer.from(text, 'latin1')],
    ['CRLF and Ctrl-Z', Buffer.from(`${text.replaceAll('\n', '\r\n')}\x1a`)],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['CR CR LF', Buffer.from(text.replaceAll('\n', '\r\r\n'))],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes)).toBe(text));

  it('keeps UTF-8 that has one stray byte', () => {
    expect(decodeText(Buffer.from([...Buffer.from(text), 0xe9]))).toContain('m/s²');
  });

  it('refuses binary data', () => {
    expect(() => decodeText(Uint8Array.from({ length: 256 }, (_, i) => i))).toThrow(/binary/);
  });
});

describe('numbers', () => {
  it.each([
    [' -.5 ', -0.5],
    ['3.', 3],
    ['1.5D+02', 150],
    ['2d-3', 0.002],
    ['1.0-100', 1e-100],
    ['-.25+101', -2.5e100],
  ])('reads %s', (text, value) => expect(parseNumber(text)).toBe(value));

  it.each(['', '.', '0x10', '1e', '1,5', '1 2', 'Infinity', '1e999', '2024-100', '1.5-2'])(
    'does not read "%s"',
    (text) => expect(parseNumber(text)).toBeNull(),
  );

  it('parts numbers that touch, but not a number from its exponent', () => {
    expect(splitNumbers(' 1.5E+0-2.5D-1-3.0-100 4')).toEqual([1.5, -0.25, -3e-100, 4]);
    expect(splitNumbers('-1.250-100.125-12-13')).toEqual([-1.25, -100.125, -12, -13]);
    expect(splitNumbers('1234.5671234.567')).toBeNull();
    expect(fixedWidthNumbers('1234.5671234.567  ', 8)).toEqual([1234.567, 1234.567]);
  });
});
