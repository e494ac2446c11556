import type { Quantifier } from '../engine/ast.js';
import type { Regex } from '../source/regex.js';
import type { RubyFile } from '../source/ruby-file.js';
import { finishedBy } from './support/edges.js';
import { changing, replace } from './support/edits.js';
import { ancestorsOf, nodesOf, quoted } from './support/nodes.js';
import { patternInCodeRule } from './support/pattern-rule.js';
import { cutsText, groupsRead, isGivenTo, roleOf } from './support/role.js';
import { severityOfLooseness } from './support/tests.js';

export const trailingLazyQuantifier = patternInCodeRule('trailing-lazy-quantifier', 'warning', function* (regex, file) {
  for (const node of nodesOf(regex, 'Quantifier')) {
    if (node.kind !== 'lazy' || node.interpolated || node.min === node.max) continue;
    const finisher = finishedBy(regex, node);
    if (!finisher) continue;
    const role = finisher.type === 'Pattern' ? roleOf(regex, file) : finisher.type === 'Group' ? 'extent' : 'test';
    // Routers and the like put what they are given into a pattern of their own.
    const isHandedOver = role === 'unknown' && file.usesOf(regex).some(({ kind }) => kind === 'other');
    if (role === 'fragment' || isHandedOver) continue;
    // In `(?:a|.+?)*` the outer repeat takes the rest.
    const isRepeated = ancestorsOf(regex, node).some((each) => each.type === 'Quantifier' && each.max !== 1);
    // A lexer that takes its token one character at a time still gets through the text.
    const isPiecemeal =
      node.min > 0 && node.end - node.start === regex.source.length && isGivenTo(regex, file, /^(rule|token)$/);
    const outcome =
      node.min === 0
        ? 'always matches nothing'
        : `always stops after ${node.min === 1 ? 'one round' : `${node.min} rounds`}`;
    const isMissed = role === 'extent' && (finisher.type !== 'Pattern' || isRead(regex, file, node));
    const { end } = node.operator;
    yield {
      span: node.operator,
      message: `${quoted(regex, node)} ${outcome}: it is lazy, and nothing after it makes it take more.`,
      severity:
        isRepeated || isPiecemeal || role === 'test'
          ? 'hint'
          : severityOfLooseness(regex, file, isMissed ? 'warning' : 'info'),
      fixes: [changing('Make it greedy', replace({ start: end - 1, end }, ''))],
    };
  }
});

/** Whether the code can tell how much the quantifier takes. */
function isRead(regex: Regex, file: RubyFile, node: Quantifier): boolean {
  const groups = ancestorsOf(regex, node).filter((each) => each.type === 'CapturingGroup');
  // A lexer takes what a last `.*?` leaves as its next token.
  if (node.min === 0 && groups.length === 0 && isGivenTo(regex, file, /^rule$/)) return false;
  const keys = cutsText(regex, file) ? undefined : groupsRead(regex, file);
  return (
    !keys || keys.some((key) => key === 0 || groups.some(({ number, name }) => key === number || key === name?.text))
  );
}
