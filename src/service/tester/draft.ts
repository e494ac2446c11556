import { isAttack, type Attack } from './attack.js';
import {
  isBoolean,
  isInteger,
  isString,
  listOf,
  oneOf,
  recordOf,
  validFields,
  type Check,
  type Checks,
} from './shape.js';

/** Every public method of StringScanner. */
export const STEP_METHODS = [
  'scan',
  'scan_until',
  'skip',
  'skip_until',
  'check',
  'check_until',
  'match?',
  'exist?',
  'scan_full',
  'search_full',
  'scan_integer',
  'getch',
  'get_byte',
  'scan_byte',
  'peek',
  'peek_byte',
  'unscan',
  'reset',
  'terminate',
  'pos=',
  'pointer=',
  'concat',
  '<<',
  'string=',
  '[]',
  'values_at',
  'captures',
  'named_captures',
  'size',
  'matched',
  'matched?',
  'matched_size',
  'pre_match',
  'post_match',
  'pos',
  'pointer',
  'charpos',
  'beginning_of_line?',
  'bol?',
  'eos?',
  'rest',
  'rest?',
  'rest_size',
  'string',
  'fixed_anchor?',
  'inspect',
  'clear',
  'empty?',
  'getbyte',
  'peep',
  'restsize',
] as const;

/** A call on the scanner. `ScannerStep`, in the protocol, says what the fields mean. */
export interface DraftStep {
  method: (typeof STEP_METHODS)[number];
  argument: number;
  text?: string;
  advance?: boolean;
  returnString?: boolean;
}

function optional<Value>(check: Check<Value>): Check<Value | undefined> {
  return (value): value is Value | undefined => value === undefined || check(value);
}

/** Everything that the user can set in the tester. It is stored, so add fields but never change what one means. */
export interface Draft {
  /** The pattern, with each interpolation as it is written. */
  source: string;
  flags: string;
  /** What the user gave for interpolations. `code` is the whole of `#{…}`. */
  values: { code: string; value: string }[];
  text: string;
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
  steps: DraftStep[];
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

const CHECKS: Checks<Draft> = {
  source: isString,
  flags: isString,
  values: listOf(recordOf({ code: isString, value: isString })),
  text: isString,
  encoding: isString,
  conversion: oneOf('encode', 'force_encoding'),
  escapes: isBoolean,
  view: isString,
  position: isInteger,
  limit: isInteger,
  method: oneOf('sub', 'gsub'),
  using: oneOf('string', 'hash', 'block'),
  replacement: isString,
  pairs: listOf(recordOf({ key: isString, value: isString })),
  block: isString,
  invert: isBoolean,
  chomp: isBoolean,
  rules: listOf(recordOf({ name: isString, source: isString })),
  steps: listOf(
    recordOf<DraftStep>({
      method: oneOf(...STEP_METHODS),
      argument: isInteger,
      text: optional(isString),
      advance: optional(isBoolean),
      returnString: optional(isBoolean),
    }),
  ),
  fixedAnchor: isBoolean,
  expression: isString,
  attack: isAttack,
};

/** The parts of `value` that can go into a draft. */
export function draftFields(value: unknown): Partial<Draft> {
  return validFields(CHECKS, value);
}
