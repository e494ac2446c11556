import { changing, insert, keeping } from './support/edits.js';
import { nodesOf, parentOf } from './support/nodes.js';
import { patternRule } from './support/pattern-rule.js';

export const uncapturedGroup = patternRule('uncaptured-group', 'warning', function* (regex) {
  const { names, groups } = regex.parsed;
  if (names.length === 0) return;
  for (const group of nodesOf(regex, 'CapturingGroup')) {
    if (group.number !== null) continue;
    // Brackets that group nothing, in no named group, can only have been meant to capture.
    const isIdle =
      group.alternatives.length === 1 &&
      parentOf(regex, group)?.type !== 'Quantifier' &&
      !regex.holes.some((hole) => group.start < hole.start && hole.end < group.end) &&
      !groups.some((named) => named.start < group.start === group.end < named.end);
    let name = 'name';
    for (let suffix = 2; names.includes(name); suffix++) name = `name${suffix}`;
    const fixes = [
      keeping('Write `(?:…)`', insert(group.opening.end, '?:')),
      changing('Give the group a name', insert(group.opening.end, `?<${name}>`)),
    ];
    yield {
      span: group.opening,
      message: 'This group does not capture, because the regex has named groups. Name it, or write `(?:…)`.',
      severity: isIdle ? 'warning' : 'hint',
      fixes: isIdle ? fixes.toReversed() : fixes,
    };
  }
});
