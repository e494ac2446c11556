import type { ScannerStep } from '../../ruby/protocol.js';
import type { Attack } from './attack.js';

/** What a string should do. `none` takes back what an example in the code says. */
export interface Expectation {
  text: string;
  kind: 'match' | 'reject' | 'none';
}

/** Everything that the user can set in the tester. It is stored, so add fields but never change what one means. */
export interface Draft {
  /** The pattern, with each interpolation as it is written. */
  source: string;
  flags: string;
  /** What the user gave for interpolations. `code` is the whole of `#{…}`. */
  values: { code: string; value: string }[];
  text: string;
  /** Whether each line of the text is a string of its own. */
  cases: boolean;
  /** Only where they differ from the code's examples. */
  marks: Expectation[];
  /** Whether the text is from a file whose UTF-8 byte-order mark was dropped. */
  droppedMark: boolean;
  encoding: string;
  conversion: 'encode' | 'force_encoding';
  escapes: boolean;
  /** The id of the open tab. */
  view: string;
  position: number;
  limit: number;
  method: 'sub' | 'gsub';
  using: 'string' | 'hash' | 'block';
  replacement: string;
  pairs: { key: string; value: string }[];
  block: string;
  invert: boolean;
  chomp: boolean;
  rules: { name: string; source: string }[];
  steps: ScannerStep[];
  fixedAnchor: boolean;
  expression: string;
  /** The slow input that a diagnostic has named. */
  attack?: Attack;
}

export const BLANK_DRAFT: Draft = {
  source: '',
  flags: '',
  values: [],
  text: '',
  cases: false,
  marks: [],
  droppedMark: false,
  encoding: 'UTF-8',
  conversion: 'encode',
  escapes: false,
  view: 'matches',
  position: 0,
  limit: 0,
  method: 'gsub',
  using: 'string',
  replacement: '',
  pairs: [],
  block: '|match| match.upcase',
  invert: false,
  chomp: true,
  rules: [],
  steps: [],
  fixedAnchor: false,
  expression: '',
};
