import type { ScannerStep } from '../../ruby/protocol.js';
import { STEP_METHODS } from '../../ruby/step-methods.js';
import type { Attack, Draft, Expectation } from '../../server/protocol.js';
import {
  isBoolean,
  isInteger,
  isString,
  listOf,
  oneOf,
  optional,
  recordOf,
  validFields,
  type Checks,
} from './shape.js';

export const isAttack = recordOf<Attack>({
  prefix: isString,
  pump: isString,
  suffix: isString,
  repeats: isInteger,
  growth: oneOf('exponential', 'polynomial'),
});

export const areExpectations = listOf(
  recordOf<Expectation>({ text: isString, kind: oneOf('match', 'reject', 'none') }),
);

const CHECKS: Checks<Draft> = {
  source: isString,
  flags: isString,
  values: listOf(recordOf({ code: isString, value: isString })),
  text: isString,
  cases: isBoolean,
  marks: areExpectations,
  droppedMark: isBoolean,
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
    recordOf<ScannerStep>({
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
