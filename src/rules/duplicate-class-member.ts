import { DUPLICATED_RANGE } from '../engine/syntax/class-builder.js';
import { allWarnings, findingsFor } from './parser-problems.js';
import type { Rule } from './rule.js';

export const duplicateClassMember: Rule = {
  id: 'duplicate-class-member',
  severity: 'warning',
  check: (regex) =>
    findingsFor(
      regex,
      allWarnings(regex).filter(({ message }) => message === DUPLICATED_RANGE),
    ),
};
