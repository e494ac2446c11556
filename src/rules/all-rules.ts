import { BUG_RULES } from './bug-rules.js';
import { invalidRegex } from './invalid-regex.js';
import { rubyWarning } from './ruby-warning.js';
import type { Rule } from './rule.js';
import { tooLarge } from './too-large.js';

export const ALL_RULES: readonly Rule[] = [invalidRegex, rubyWarning, tooLarge, ...BUG_RULES];
