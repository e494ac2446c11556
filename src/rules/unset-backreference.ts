import type { Backreference, CapturingGroup, Node } from '../engine/ast.js';
import type { Regex } from '../source/regex.js';
import { ancestorsOf, nodesOf, quoted } from './support/nodes.js';
import { patternInCodeRule } from './support/pattern-rule.js';
import { roleOf } from './support/role.js';

const MOST_CHECKED = 200;

export const unsetBackreference = patternInCodeRule('unset-backreference', 'warning', function* (regex, file) {
  const references = nodesOf(regex, 'Backreference');
  // A call can set a group from anywhere, and an interpolation can hold a call or more groups.
  if (references.length === 0 || regex.holes.length > 0 || nodesOf(regex, 'Call').length > 0) return;
  for (const reference of references.slice(0, MOST_CHECKED)) {
    const groups = reference.reference.groups.map((number) => regex.parsed.groups[number - 1]);
    if (groups.length > MOST_CHECKED) continue;
    const reasons = groups.map((group) => group && whyUnset(regex, reference, group));
    // The regex that embeds a fragment can repeat it, or number its groups otherwise.
    if (!reasons[0] || !reasons.every(Boolean) || roleOf(regex, file) === 'fragment') continue;
    yield { span: reference, message: `${quoted(regex, reference)} can never match: ${reasons[0]}.` };
  }
});

function whyUnset(regex: Regex, reference: Backreference, group: CapturingGroup): string | undefined {
  const around = new Set(ancestorsOf(regex, reference));
  const path: Node[] = [group, ...ancestorsOf(regex, group)];
  const meeting = path.findIndex((node) => around.has(node));
  const [apart, shared] = [path.slice(0, meeting), path.slice(meeting)];
  if (apart.some((node) => node.type === 'Lookaround' && node.negated))
    return 'its group is in a negative lookaround, which keeps no captures';
  if (apart.some((node) => node.type === 'Quantifier' && node.max === 0)) return 'its group is repeated zero times';
  if (shared.some((node) => node.type === 'Quantifier' && (node.max === null || node.max > 1))) return undefined;
  if (shared[0] === group) return 'it is inside its own group, which has not captured yet';
  if (shared[0]?.type !== 'Alternative') return 'its group is in another alternative';
  return group.start > reference.start ? 'its group comes after it' : undefined;
}
