import { BUG_RULES } from './bug-rules.js';
import { invalidRegex } from './invalid-regex.js';
import { rubyWarning } from './ruby-warning.js';
import type { Rule } from './rule.js';
import { slowPattern } from './slow-pattern.js';
import { tooLarge } from './too-large.js';

export const ALL_RULES: readonly Rule[] = [invalidRegex, rubyWarning, tooLarge, slowPattern, ...BUG_RULES];
