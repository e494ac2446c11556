import type { CapturingGroup } from '../engine/ast.js';
import { isEmbedded, type Regex } from '../source/regex.js';
import type { RubyFile } from '../source/ruby-file.js';
import type { Fix, Severity } from './rule.js';
import { changing, insert } from './support/edits.js';
import { encloses, hasHoleIn, nodesOf, parentOf } from './support/nodes.js';
import { patternInCodeRule } from './support/pattern-rule.js';
import { groupsRead } from './support/role.js';
import { severityOfLooseness } from './support/tests.js';

const MOST_GROUPS = 500;

export const uncapturedGroup = patternInCodeRule('uncaptured-group', 'warning', function* (regex, file) {
  const { names } = regex.parsed;
  if (names.length === 0) return;
  const plain = nodesOf(regex, 'CapturingGroup')
    .slice(0, MOST_GROUPS)
    .filter((group) => group.number === null && !isEmbedded(regex, group.opening));
  let name = 'name';
  for (let suffix = 2; names.includes(name); suffix++) name = `name${suffix}`;
  const naming = (group: CapturingGroup): Fix =>
    changing('Give the group a name', insert(group.opening.end, `?<${name}>`));
  const message = 'This group does not capture, because the regex has named groups. Name it, or write `(?:…)`.';

  const idle = plain.filter((group) => isIdle(regex, group));
  for (const group of idle)
    yield {
      span: group.opening,
      message,
      severity: severityOfIdle(regex, file),
      fixes: [naming(group), asPlain([group])],
    };
  const grouping = plain.filter((group) => !idle.includes(group));
  const [first] = grouping;
  const others = grouping.length > 1 ? ` The same goes for ${grouping.length - 1} more.` : '';
  if (first)
    yield {
      span: first.opening,
      message: message + others,
      severity: 'hint',
      fixes: [asPlain(grouping), naming(first)],
    };
});

/** The capture is missed only by code that reads groups by their places. With no use in sight, any code may. */
function severityOfIdle(regex: Regex, file: RubyFile): Severity {
  const keys = groupsRead(regex, file);
  const isStored = file.usesOf(regex).some((use) => !('call' in use) && use.kind !== 'case');
  const readsByPlace = keys ? keys.some((key) => typeof key === 'number' && key > 0) : !isStored;
  return severityOfLooseness(regex, file, readsByPlace ? 'warning' : 'info');
}

/** Brackets that group nothing, and are neither in nor around a named group, can only have been meant to capture. */
function isIdle(regex: Regex, group: CapturingGroup): boolean {
  return (
    group.alternatives.length === 1 &&
    parentOf(regex, group)?.type !== 'Quantifier' &&
    !hasHoleIn(regex, group) &&
    !regex.parsed.groups.some((named) => encloses(named, group) || encloses(group, named))
  );
}

function asPlain(groups: readonly CapturingGroup[]): Fix {
  return {
    title: 'Write `(?:…)`',
    keepsMeaning: true,
    patternEdits: groups.map(({ opening }) => insert(opening.end, '?:')),
  };
}
