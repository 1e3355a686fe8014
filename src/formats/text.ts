// Bytes to text, in the one place that every reader shares.
import { InputError } from '../model/errors.js';

/** By the byte-order mark or, without one, by the zero byte that ASCII has in UTF-16. */
function utf16Order([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

/** Reads UTF-8, UTF-16 or Windows-1252, and gives every line a plain line feed. */
export async function decodeText(bytes: Buffer): Promise<string> {
  let text: string;
  try {
    text = new TextDecoder(utf16Order(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Some releases of Node 20 decode this code page as Latin-1, which loses its dashes.
    text = (await import('iconv-lite')).default.decode(bytes, 'windows-1252');
  }
  if (text.includes('\0')) throw new InputError('this is not a text file');
  return text.replace(/\r\n?/g, '\n');
}

/** User text on one line and without control characters, fit for a terminal or a line comment. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]+/gu, ' ').trim();
}
