import { decodeAs, decodeUnicode } from '../../project/decode.js';

/** Those that a user is offered for a file that does not say what it is. */
export const COMMON_ENCODINGS = [
  'Windows-1252',
  'ISO-8859-1',
  'ISO-8859-2',
  'ISO-8859-15',
  'Windows-1250',
  'Windows-1251',
  'KOI8-R',
  'Shift_JIS',
  'EUC-JP',
  'GBK',
  'Big5',
  'EUC-KR',
  'UTF-16LE',
  'UTF-16BE',
];

export interface SampleText {
  text: string;
  /** True if the text spells bytes as `\xFF` and backslashes as `\\`. */
  escapes: boolean;
}

/** Reads UTF-8, or UTF-16 with a byte-order mark. Any other file gives the cause, and needs its encoding named. */
export function readSample(bytes: Uint8Array): SampleText | { cause: string } {
  const decoded = decodeUnicode(bytes);
  if (!decoded) return { cause: `It is not UTF-8${firstFault(bytes)}, nor UTF-16 with a byte-order mark.` };
  // Read the wrong way, these are valid and full of NULs, and would silently match nothing.
  const head = decoded.text.slice(0, 64);
  if (/^(?:[^\0]\0){4}|^(?:\0[^\0]){4}|^(?:[^\0]\0)+$|^(?:\0[^\0])+$|^(?:[^\0]\0{3}){2}|^(?:\0{3}[^\0]){2}/.test(head))
    return {
      cause: decoded.hasByteOrderMark
        ? 'It looks like UTF-32, which must be converted first.'
        : 'It looks like UTF-16 or UTF-32 without a byte-order mark.',
    };
  return { text: decoded.text, escapes: false };
}

/** `readSample` drops the mark, which `File.read` keeps as U+FEFF. */
export function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

function firstFault(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  return ` (line ${text.slice(0, text.indexOf('\ufffd')).split('\n').length})`;
}

export function isBinaryName(encoding: string): boolean {
  return /^(binary|ascii-8bit)$/i.test(encoding);
}

/** Reads bytes in a named encoding, or as they are for `BINARY`. Undefined if they are not valid in it. */
export function readSampleAs(bytes: Uint8Array, encoding: string): SampleText | undefined {
  const text = decodeAs(bytes, isBinaryName(encoding) ? 'ISO-8859-1' : encoding);
  if (text === undefined) return undefined;
  if (!isBinaryName(encoding)) return { text: text.replace(/^\ufeff/, ''), escapes: false };
  const spell = (byte: string): string =>
    byte === '\\' ? '\\\\' : `\\x${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return { text: text.replace(/[^\t\n\r -~]|\\/g, spell), escapes: true };
}

const PREVIEW_LENGTH = 60;

/** How the first doubtful part of a file reads in each encoding that it is valid in. */
export function previewsOf(bytes: Uint8Array): { encoding: string; text: string }[] {
  return [...COMMON_ENCODINGS, 'BINARY'].flatMap((encoding) => {
    const { text } = readSampleAs(bytes, encoding) ?? {};
    if (text === undefined) return [];
    const start = Math.max(0, text.search(/[^\0-\x7f]|\\x/) - PREVIEW_LENGTH / 3);
    return { encoding, text: text.slice(start, start + PREVIEW_LENGTH).replace(/\s+/g, ' ') };
  });
}
