import * as ruby from '@ruby/prism/src/nodes.js';
import { closestWord } from '../engine/syntax/spelling.js';
import type { Regex } from '../source/regex.js';
import type { RubyFile } from '../source/ruby-file.js';
import { findGroupUses, type GroupUse } from '../source/uses/group-uses.js';
import type { Finding, Fix, Rule } from './rule.js';
import { replace } from './support/edits.js';
import { mayMissGroup } from './support/group-screen.js';
import { nodesOf } from './support/nodes.js';
import { isReadable } from './support/pattern-rule.js';
import { referenceTo } from './support/replacements.js';

export const missingGroup: Rule = {
  id: 'missing-group',
  severity: 'warning',
  check: findingsFor,
  checkBorrowed: findingsFor,
};

function findingsFor(regex: Regex, file: RubyFile): Finding[] {
  return file.memo.of(findAll).get(regex) ?? [];
}

function findAll(file: RubyFile): Map<Regex, Finding[]> {
  const found = new Map<Regex, Finding[]>();
  for (const use of mayMissGroup(file) ? findGroupUses(file, false) : []) {
    if (!use.source.complete || use.kind === 'local') continue;
    const [regex] = use.source.found;
    // Where the match is that of any regex in a list, the group must be missing from all.
    const [finding, ...others] = use.source.found.map((each) => judge(each, file, use));
    if (regex && finding && others.every(Boolean)) found.set(regex, [...(found.get(regex) ?? []), finding]);
  }
  return found;
}

function judge(regex: Regex, file: RubyFile, use: GroupUse): Finding | undefined {
  // An interpolation can bring groups of its own.
  if (regex.pattern.pieces.some(({ kind, plain }) => kind === 'hole' && !plain) || !isReadable(regex)) return undefined;
  return typeof use.key === 'number' ? byNumber(regex, use, use.key) : byName(regex, file, use, use.key);
}

function respelling(use: GroupUse, text: string, shown = text): Fix[] {
  return [{ title: `Write \`${shown}\``, keepsMeaning: false, codeEdits: [replace(use.span, text)] }];
}

function byNumber(regex: Regex, use: GroupUse, number: number): Finding | undefined {
  const { groups, names } = regex.parsed;
  if (number <= groups.length) {
    const reference = use.kind === 'replacement' && names.length > 0 && referenceTo(regex, String(number));
    if (!reference) return undefined;
    const message = `\`\\${number}\` inserts nothing, because the regex has named groups. Write \`\\${reference}\`.`;
    return { span: use.whole, message, fixes: respelling(use, reference, `\\${reference}`) };
  }
  const count = groups.length === 0 ? 'no groups' : `only ${groups.length} ${groups.length === 1 ? 'group' : 'groups'}`;
  const plain =
    nodesOf(regex, 'CapturingGroup').length > groups.length ? ' Plain groups do not capture beside named ones.' : '';
  const outcome = use.kind === 'replacement' ? `\`\\${number}\` inserts nothing` : `There is no group ${number}`;
  return { span: use.whole, message: `${outcome}: the regex has ${count}.${plain}` };
}

function byName(regex: Regex, { tree }: RubyFile, use: GroupUse, name: string): Finding | undefined {
  const { names } = regex.parsed;
  if (names.includes(name)) return undefined;
  const receiver = use.kind === 'argument' ? tree.closest(use.node, ruby.CallNode)?.receiver : undefined;
  const isHash = receiver instanceof ruby.CallNode && receiver.name === 'named_captures';
  const guess = closestWord(name, names);
  const listed = names
    .slice(0, 8)
    .map((each) => `\`${each}\``)
    .join(', ');
  const advice = guess
    ? `Did you mean \`${guess}\`?`
    : names.length > 0
      ? `It has ${listed}.`
      : 'It has no named groups.';
  return {
    span: use.whole,
    message: `The regex has no group named \`${name}\`${isHash ? '' : ', so this raises IndexError'}. ${advice}`,
    fixes: guess ? respelling(use, guess) : [],
  };
}
