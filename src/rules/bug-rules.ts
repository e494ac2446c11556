import { duplicateClassMember } from './duplicate-class-member.js';
import type { Rule } from './rule.js';

/** The rules for regexes that are likely not to do what their author meant. */
export const BUG_RULES: readonly Rule[] = [duplicateClassMember];
