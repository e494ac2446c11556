import { finishedBy } from './support/edges.js';
import { changing, replace } from './support/edits.js';
import { ancestorsOf, nodesOf, parentOf, quoted } from './support/nodes.js';
import { patternRule } from './support/pattern-rule.js';
import { isGivenTo, roleOf } from './support/role.js';

export const trailingLazyQuantifier = patternRule('trailing-lazy-quantifier', 'warning', function* (regex, context) {
  for (const node of nodesOf(regex, 'Quantifier')) {
    if (node.kind !== 'lazy' || node.interpolated || node.min === node.max) continue;
    const finisher = finishedBy(regex, node);
    if (!finisher) continue;
    const role =
      finisher.type === 'Pattern' ? roleOf(regex, context.file) : finisher.type === 'Group' ? 'extent' : 'test';
    // Routers and the like put what they are given into a pattern of their own.
    const isHandedOver = role === 'unknown' && context.file.usesOf(regex).some(({ kind }) => kind === 'other');
    if (role === 'fragment' || isHandedOver) continue;
    // In `(?:a|.+?)*` the outer repeat takes the rest.
    const isRepeated = ancestorsOf(regex, node).some((each) => each.type === 'Quantifier' && each.max !== 1);
    // A lexer that takes its token one character at a time still gets through the text.
    const isPiecemeal =
      node.min > 0 && node.end - node.start === regex.source.length && isGivenTo(regex, context.file, /^(rule|token)$/);
    const outcome =
      node.min === 0
        ? 'always matches nothing'
        : `always stops after ${node.min === 1 ? 'one round' : `${node.min} rounds`}`;
    // Nobody reads what a last `.*?` outside the groups would have matched, unless the match is cut out or replaced.
    const isIdle =
      node.min === 0 &&
      finisher.type === 'Pattern' &&
      parentOf(regex, node) === regex.parsed.root.alternatives.at(-1) &&
      isGivenTo(regex, context.file, /^(match|=~|rule)$/);
    const { end } = node.operator;
    yield {
      span: node.operator,
      message: `${quoted(regex, node)} ${outcome}: it is lazy, and nothing after it makes it take more.`,
      severity:
        isRepeated || isPiecemeal || role === 'test' ? 'hint' : role === 'extent' && !isIdle ? 'warning' : 'info',
      fixes: [changing('Make it greedy', replace({ start: end - 1, end }, ''))],
    };
  }
});
