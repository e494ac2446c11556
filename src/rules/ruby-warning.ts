import type { CharacterClass, Node } from '../engine/ast.js';
import type { ParseResult } from '../engine/parse.js';
import type { Problem } from '../engine/problems.js';
import { DUPLICATED_RANGE } from '../engine/syntax/class-builder.js';
import { descendants, membersOf, unwrap } from '../engine/walk.js';
import type { Regex } from '../source/regex.js';
import type { RubyFile } from '../source/ruby-file.js';
import { alternationInClass } from './alternation-in-class.js';
import { duplicateClassMember } from './duplicate-class-member.js';
import { foreignSpans, foreignSyntax } from './foreign-syntax.js';
import { allWarnings, messageOf } from './support/parser-problems.js';
import { posixOutsideClass } from './posix-outside-class.js';
import type { Edit, Finding, Fix, Rule } from './rule.js';
import { changing, insert, keeping, reparsed, replace } from './support/edits.js';
import { encloses, nodesOf, overlaps, parentOf, quoted, textOf } from './support/nodes.js';
import type { Dialect } from './support/once-per-pattern.js';
import { MOST_FINDINGS, patternCheck, type PatternFinding } from './support/pattern-rule.js';
import { wideRange } from './wide-range.js';

const MOST_LOOKED_AT = 200;

/** The rules that quote a warning of Ruby's, and name its cause. */
const QUOTING_RULES = [foreignSyntax, wideRange, alternationInClass, posixOutsideClass, duplicateClassMember];

/** Outside a class these mean a place or a run of characters. Inside one they are letters. */
const NO_MEMBER = /^\\[AzZBGRX]$/;

const checkPattern = patternCheck(find);

export const rubyWarning: Rule = {
  id: 'ruby-warning',
  severity: 'warning',
  check: (regex, file) =>
    regex.parsed.warnings.length > 0
      ? [...checkPattern(regex, file), ...quotedElsewhere(regex, file)].slice(0, MOST_FINDINGS)
      : [],
};

/** A repeated finding is shown only where the rule that made it is off, and so Ruby's warning never goes with that rule. */
function quotedElsewhere(regex: Regex, file: RubyFile): Finding[] {
  return QUOTING_RULES.flatMap((rule) => [...rule.check(regex, file)]).filter(({ message }) =>
    regex.parsed.warnings.some((warning) => message.includes(warning.message)),
  );
}

function* find(regex: Regex, dialect: Dialect): Generator<PatternFinding> {
  const foreign = foreignSpans(regex);
  for (const warning of allWarnings(regex).slice(0, MOST_LOOKED_AT)) {
    if (warning.message === DUPLICATED_RANGE || foreign.some((span) => overlaps(span, warning))) continue;
    const holder = NO_MEMBER.test(textOf(regex, warning))
      ? nodesOf(regex, 'CharacterClass').find((node) => encloses(node, warning))
      : undefined;
    yield holder
      ? misplacedInClass(regex, holder, warning)
      : { span: warning, message: messageOf(warning), fixes: fixesFor(regex, dialect, warning) };
  }
}

/** Who writes `[@\A]` means `(?:@|\A)`. */
function misplacedInClass(regex: Regex, node: CharacterClass, warning: Problem): PatternFinding {
  const problem = `${warning.message}. In a class ${quoted(regex, warning)} is just the letter \`${regex.source.charAt(warning.start + 1)}\`.`;
  const members = membersOf(node).map((member) => textOf(regex, member));
  const misplaced = members.filter((member) => NO_MEMBER.test(member));
  if (misplaced.length === 0 || node.operands.length > 1)
    return { span: warning, message: `${problem} Move it out of the class.` };
  const rest = members.filter((member) => !NO_MEMBER.test(member)).join('');
  const asClass = `[${node.negated ? '^' : ''}${rest.replace(/^\^/, '\\^')}]`;
  const kept = node.negated || !/^([\w@,;:/=<>'"]|\\[sdwnt.])$/.test(rest) ? asClass : rest;
  const text = node.negated
    ? `(?:(?!${misplaced.join('|')})${rest ? kept : '(?m:.)'})`
    : `(?:${[...(rest ? [kept] : []), ...misplaced].join('|')})`;
  return {
    span: warning,
    message: `${problem} Write \`${text}\`.`,
    fixes: [changing(`Write \`${text}\``, replace(node, text))],
  };
}

function fixesFor(regex: Regex, dialect: Dialect, warning: Problem): Fix[] {
  if (warning.message.includes('nested repeat operator')) return mergedQuantifiers(regex, warning);
  const text = textOf(regex, warning);
  const isEscape = text.startsWith('\\');
  // `\k` and `[\K]` were meant as more than letters, and `--fix` should not hide that.
  if (isEscape && /[AzZBGKRXkgpP]/.test(text)) return [];
  const edit = isEscape ? replace(warning, text.slice(1)) : insert(warning.start, '\\');
  // An interpolation can open a class, and a bare letter can join the escape before it.
  const isSafe = regex.holes.length === 0 && regex.flagsKnown && onlyRespells(regex, dialect, [edit]);
  const respelling: Fix = {
    title: isEscape ? 'Drop the backslash' : `Escape the \`${text}\``,
    keepsMeaning: isSafe,
    patternEdits: [edit],
  };
  return isEscape ? [respelling, changing('Match a backslash too', insert(warning.start, '\\'))] : [respelling];
}

/** Writes the one quantifier that Ruby makes of two. */
function mergedQuantifiers(regex: Regex, warning: Problem): Fix[] {
  const outer = nodesOf(regex, 'Quantifier').find(({ operator }) => operator.start === warning.start);
  const inner = outer && unwrap(outer.element, false);
  const merged = /(?:with|redundant nested repeat operator) '([*+?]+)'/.exec(warning.message)?.[1];
  if (!outer || inner?.type !== 'Quantifier' || !merged || outer.kind === 'possessive') return [];
  const isChain = unwrap(inner.element, false).type === 'Quantifier' || parentOf(regex, outer)?.type === 'Quantifier';
  if (isChain || regex.holes.some(({ start }) => start === outer.end)) return [];
  const edits =
    inner.end === outer.operator.start
      ? [replace({ start: inner.operator.start, end: outer.end }, merged)]
      : [replace(inner.operator, merged), replace(outer.operator, '')];
  return [keeping(`Write the one quantifier \`${merged}\``, ...edits)];
}

/** Whether the edits only spell the same nodes another way. */
function onlyRespells(regex: Regex, dialect: Dialect, edits: readonly Edit[]): boolean {
  const after = reparsed(regex, dialect, edits);
  return after?.errors.length === 0 && shapeOf(after) === shapeOf(regex.parsed);
}

function shapeOf({ root, encoding }: ParseResult): string {
  const describe = (node: Node): string => (node.type === 'Character' ? String(node.value) : node.type);
  return encoding + descendants(root).map(describe).join();
}
