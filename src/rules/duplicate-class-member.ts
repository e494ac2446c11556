import type { CharacterClass } from '../engine/ast.js';
import { DUPLICATED_RANGE } from '../engine/syntax/class-builder.js';
import type { Regex } from '../source/regex.js';
import { messageOf } from './support/parser-problems.js';
import { mistakeIn } from './support/class-mistakes.js';
import { coveredMembers, removalOf } from './duplicate-class-member/covered-members.js';
import { encloses, nodesOf, quoted, textOf } from './support/nodes.js';
import type { Dialect } from './support/once-per-pattern.js';
import { patternRule, type PatternFinding } from './support/pattern-rule.js';
import { wideRangesIn } from './support/wide-ranges.js';

export const duplicateClassMember = patternRule('duplicate-class-member', 'warning', find);

function* find(regex: Regex, dialect: Dialect): Generator<PatternFinding> {
  const classes = nodesOf(regex, 'CharacterClass');
  const warning = regex.parsed.warnings.find(({ message }) => message === DUPLICATED_RANGE);
  const warned = warning && classes.findLast((node) => encloses(node, warning) && node.start < warning.start);
  // Ruby's own warning comes first, so that no limit on the number of findings can drop it.
  for (const node of warned ? [warned, ...classes.filter((each) => each !== warned)] : classes) {
    if (!warning && regex.holes.length === 0 && !canSlipPastRuby(node)) continue;
    const covered = coveredMembers(regex, node);
    if ((covered.length === 0 && node !== warned) || hasDeeperFault(regex, node)) continue;
    const fixes = removalOf(regex, dialect, node, covered);
    const rubys = node === warned ? warning : undefined;
    if (rubys) {
      const isCovered = covered.some(({ member }) => member.start === rubys.start);
      yield { span: rubys, message: messageOf(rubys), fixes: isCovered ? fixes : [] };
    }
    for (const { member, by } of covered) {
      if (member.start === rubys?.start) continue;
      const [part, whole] = [quoted(regex, member), quoted(regex, by)];
      const isRepeat = textOf(regex, member) === textOf(regex, by);
      const message = isRepeat ? `${part} is in this class already.` : `${whole} covers ${part} already.`;
      yield { span: member, message, severity: warning ? 'info' : 'hint', fixes };
    }
  }
}

/** Ruby overlooks a duplicate only when a set such as `\w` is added to what the class holds already. */
function canSlipPastRuby({ operands }: CharacterClass): boolean {
  return operands.some((members) =>
    members.some(({ type }, at) => at > 0 && type !== 'Character' && type !== 'ClassRange'),
  );
}

/** The duplicates in `[foo|bar]` or `[A-za-z]` are a symptom, and another rule reports the cause. */
function hasDeeperFault(regex: Regex, node: CharacterClass): boolean {
  return mistakeIn(regex, node) !== undefined || wideRangesIn(node).length > 0;
}
