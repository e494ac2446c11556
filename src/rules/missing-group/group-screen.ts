import * as ruby from '@ruby/prism/src/nodes.js';
import { CLOSED_SCOPES } from '../../source/locals.js';
import type { Regex } from '../../source/regex.js';
import type { RubyFile } from '../../source/ruby-file.js';
import { isAny } from '../../source/tree.js';
import { argumentsOf, handedOn } from '../../source/uses/regex-uses.js';
import { encloses } from '../support/nodes.js';
import { replacementsOf } from '../support/replacements.js';

const READS_GROUP = /\bmatch\b[^?]|slice|\[[\w:]+ *,/;

/** Tracing every use of a group is costly. False means that no use in the file can name a missing one. */
export function mayMissGroup(file: RubyFile): boolean {
  const { tree, text } = file;
  if (
    file.borrowedRegexes.length > 0 &&
    (READS_GROUP.test(text) || /\$[1-9~]|last_match|LAST_MATCH|\\[1-9k]/.test(text))
  )
    return true;
  const known = file.regexes.filter(({ pattern }) =>
    pattern.pieces.every(({ kind, plain }) => kind !== 'hole' || plain),
  );
  if (known.length === 0) return false;
  if (/\$~|last_match|LAST_MATCH_INFO/.test(text) || known.some((regex) => mayMissInCall(regex, file))) return true;

  const globals = /\$[1-9]/.test(text) ? tree.all(ruby.NumberedReferenceReadNode) : [];
  const stored = globals.length > 0 ? known.filter((regex) => isStored(regex, file)) : [];
  const fewestStored = stored.reduce((fewest, { parsed }) => Math.min(fewest, parsed.groups.length), Infinity);
  return globals.some((node) => {
    if (fewestStored < node.number) return true;
    const scope = tree.spanOf(tree.closest(node, ...CLOSED_SCOPES) ?? node);
    return known.some((regex) => regex.parsed.groups.length < node.number && encloses(scope, regex.span));
  });
}

function holderOf({ node }: Regex, { tree }: RubyFile): ruby.Node | undefined {
  const parent = node && tree.parentOf(handedOn(tree, node));
  return parent instanceof ruby.ArgumentsNode ? tree.parentOf(parent) : parent;
}

function isStored(regex: Regex, file: RubyFile): boolean {
  return isAny(
    holderOf(regex, file),
    ruby.LocalVariableWriteNode,
    ruby.ConstantWriteNode,
    ruby.ConstantPathWriteNode,
    ruby.ArrayNode,
  );
}

function mayMissInCall(regex: Regex, file: RubyFile): boolean {
  if (replacementsOf(regex, file).some(({ text }) => text && /\\[1-9k]/.test(text.text))) return true;
  const givesGroups = (call: ruby.Node | undefined): boolean =>
    call instanceof ruby.CallNode &&
    (call.name === 'match' || (/^(\[\]=?|slice!?)$/.test(call.name) && argumentsOf(call).length > 1));
  return isStored(regex, file) ? READS_GROUP.test(file.text) : givesGroups(holderOf(regex, file));
}
