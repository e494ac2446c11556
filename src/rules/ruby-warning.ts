import type { Problem } from '../engine/problems.js';
import { DUPLICATED_RANGE } from '../engine/syntax/class-builder.js';
import { unwrap } from '../engine/walk.js';
import type { Regex } from '../source/regex.js';
import { foreignSpans } from './foreign-syntax.js';
import { allWarnings, messageOf } from './parser-problems.js';
import type { Fix, Rule } from './rule.js';
import { changing, insert, keeping, onlyRespells, replace } from './support/edits.js';
import { nodesOf, overlaps, parentOf, textOf } from './support/nodes.js';
import { patternCheck, type PatternFinding, type Context } from './support/pattern-rule.js';

const MOST_LOOKED_AT = 200;

export const rubyWarning: Rule = {
  id: 'ruby-warning',
  severity: 'warning',
  check: patternCheck((regex, context) => (regex.parsed.warnings.length > 0 ? find(regex, context) : [])),
};

function* find(regex: Regex, context: Context): Generator<PatternFinding> {
  const foreign = foreignSpans(regex);
  for (const warning of allWarnings(regex).slice(0, MOST_LOOKED_AT)) {
    if (warning.message === DUPLICATED_RANGE || foreign.some((span) => overlaps(span, warning))) continue;
    yield { span: warning, message: messageOf(warning), fixes: fixesFor(regex, context, warning) };
  }
}

function fixesFor(regex: Regex, context: Context, warning: Problem): Fix[] {
  if (warning.message.includes('nested repeat operator')) return mergedQuantifiers(regex, warning);
  const text = textOf(regex, warning);
  const isEscape = text.startsWith('\\');
  // `[\A]` and `\k` were meant as more than letters, and `--fix` should not hide that.
  if (isEscape && /[AzZBGKRXkgpP]/.test(text)) return [];
  const edit = isEscape ? replace(warning, text.slice(1)) : insert(warning.start, '\\');
  // An interpolation can open a class, and a bare letter can join the escape before it.
  const isSafe = regex.holes.length === 0 && regex.flagsKnown && onlyRespells(regex, context, [edit]);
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
