import * as ruby from '@ruby/prism/src/nodes.js';
import type { Regex } from '../../source/regex.js';
import type { RubyFile } from '../../source/ruby-file.js';
import { isAny, type RubyTree } from '../../source/tree.js';
import { argumentsOf, handedOn, type RegexUse } from '../../source/uses/regex-uses.js';
import { subjectOf } from './role.js';

/**
 * `declared` is a framework's validation, and `multiline` one with Rails' option of that name. `guard` is a check
 * written out in code, and `named` a constant such as `VALID_EMAIL`.
 */
export type Validation = 'declared' | 'multiline' | 'guard' | 'named';

const DECLARING_CALLS = /valid|^(constrained|param|property|attribute|field|requires|optional|filled|value|maybe)$/;
const DECLARING_KEYS = ['format', 'format?', 'regexp'];
/** Text by such a name is one line, or is meant to be searched line by line. */
const LINES = /(\b|_)(lines?|l|gets|chomp|row|out|output|stdout|read|readline|contents?|source|body|message)\b|`/i;

/** How the code uses the regex to accept or refuse a whole string, if it plainly does. */
export function validationOf(regex: Regex, file: RubyFile): Validation | undefined {
  const found = file.usesOf(regex).map((use) => declaredBy(use, use.file.tree) ?? guardedBy(use, use.file));
  const holder = regex.node && file.tree.parentOf(handedOn(file.tree, regex.node));
  if (holder instanceof ruby.ConstantWriteNode && /(^|_)VALID/i.test(holder.name)) found.push('named');
  return (['declared', 'guard', 'multiline', 'named'] as const).find((kind) => found.includes(kind));
}

function keyOf(node: ruby.Node | undefined): string | undefined {
  return node instanceof ruby.AssocNode && node.key instanceof ruby.SymbolNode ? node.key.unescaped.value : undefined;
}

function declaredBy(use: RegexUse, tree: RubyTree): Validation | undefined {
  if (use.kind === 'argument') return /^(validates_format|format\?)$/.test(use.call.name) ? 'declared' : undefined;
  const pair = tree.parentOf(use.node);
  const key = keyOf(pair);
  const hash = pair && tree.parentOf(pair);
  const call = key ? tree.closest(use.node, ruby.CallNode) : undefined;
  if (!key || !call || !isAny(hash, ruby.HashNode, ruby.KeywordHashNode)) return undefined;
  const isFormat =
    key === 'with'
      ? call.name === 'validates_format_of' || keyOf(tree.parentOf(hash)) === 'format'
      : DECLARING_KEYS.includes(key) && DECLARING_CALLS.test(call.name);
  if (!isFormat) return undefined;
  const isMultiline = hash.elements.some(
    (each) => keyOf(each) === 'multiline' && each instanceof ruby.AssocNode && each.value instanceof ruby.TrueNode,
  );
  return isMultiline ? 'multiline' : 'declared';
}

/** Whether the text is a piece that another regex has cut out, and so has been looked at already. */
function isCaptured({ bindings, tree }: RubyFile, subject: ruby.Node): boolean {
  const writes = bindings.localOf(subject)?.writes ?? [subject];
  const write = writes.findLast((each) => tree.orderOf(each) <= tree.orderOf(subject));
  const assignment = write instanceof ruby.LocalVariableTargetNode ? tree.parentOf(write) : write;
  const value = isAny(assignment, ruby.LocalVariableWriteNode, ruby.MultiWriteNode) ? assignment.value : assignment;
  return value !== undefined && /^\$[1-9]/.test(tree.textOf(value));
}

function guardedBy(use: RegexUse, file: RubyFile): Validation | undefined {
  const { tree } = file;
  if (!('call' in use) || !/^(=~|!~|===|match\??)$/.test(use.call.name)) return undefined;
  const subject = subjectOf(use);
  if (!subject || LINES.test(tree.textOf(subject)) || isCaptured(file, subject)) return undefined;
  let matched = use.call.name !== '!~';
  for (let node: ruby.Node = use.call; ;) {
    node = handedOn(tree, node);
    const parent = tree.parentOf(node);
    if (isAny(parent, ruby.IfNode, ruby.UnlessNode) && parent.predicate === node) {
      const otherwise = parent instanceof ruby.IfNode ? parent.subsequent : parent.elseClause;
      const onMismatch = matched === parent instanceof ruby.UnlessNode ? parent : otherwise;
      const statements = onMismatch === parent || onMismatch instanceof ruby.ElseNode ? onMismatch.statements : null;
      if (statements?.body.some((each) => refuses(each, tree))) return 'guard';
      break;
    }
    if (parent instanceof ruby.OrNode && parent.left === node && matched && refuses(parent.right, tree)) return 'guard';
    if (parent instanceof ruby.CallNode && parent.name === '!') matched = !matched;
    else if (!isAny(parent, ruby.AndNode, ruby.OrNode, ruby.MatchWriteNode)) break;
    node = parent;
  }
  const method = tree.closest(use.call, ruby.DefNode)?.name ?? '';
  return /(^|_)(in)?valid(_\w+)?\?$/.test(method) ? 'guard' : undefined;
}

/** Whether a statement raises, or records a validation error. */
function refuses(statement: ruby.Node, tree: RubyTree): boolean {
  if (!(statement instanceof ruby.CallNode)) return false;
  // `raise error` passes on a failure that has another cause.
  const [first, second] = argumentsOf(statement);
  const passesOn =
    first instanceof ruby.LocalVariableReadNode && !second && /^(e|err|error|ex|exception)$/.test(first.name);
  if (!statement.receiver) return /^(raise|fail|abort|halt)$/.test(statement.name) && !passesOn;
  return /^(add|<<|push)$/.test(statement.name) && /\berrors\b/.test(tree.textOf(statement.receiver));
}
