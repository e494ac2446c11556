import { BUG_RULES } from './bug-rules.js';
import { invalidRegex } from './invalid-regex.js';
import { rubyWarning } from './ruby-warning.js';
import type { Rule } from './rule.js';
import { slowPattern } from './slow-pattern.js';
import { tooLarge } from './too-large.js';

/** Of equal findings the first is shown, so `rubyWarning` comes after the rules whose findings it repeats. */
export const ALL_RULES: readonly Rule[] = [invalidRegex, tooLarge, slowPattern, ...BUG_RULES, rubyWarning];
