import { CallNode, type Node } from '@ruby/prism/src/nodes.js';
import type { Span } from '../engine/ast.js';
import type { Bindings } from './bindings.js';
import type { MappedText } from './mapped-text.js';
import { LITERAL_CLASSES } from './literal-classes.js';
import type { RubyTree } from './tree.js';
import type { Evaluator, LiteralNode } from './values/evaluator.js';
import { isCertainlyText } from './values/strings.js';
import { unescapeRegex } from './values/unescape.js';

/** Where a literal's parts stand in the file. */
export interface Delimiters {
  /** `/`, or `%r` with its bracket. */
  opening: Span;
  content: Span;
  flags: Span;
  /** The closing character. */
  closer: string;
  /** False while the closing delimiter has not been typed. */
  closed: boolean;
}

/** A place in the code that makes a regex. */
export interface RegexSite {
  /** A `constructor` makes it of a string: `Regexp.new` and its kin, or the argument of a String's `match`. */
  kind: 'literal' | 'constructor';
  span: Span;
  /** Absent for a literal that is not closed. */
  node: Node | undefined;
  /** The source that Ruby compiles. Interpolations are filled in where certain, and are holes elsewhere. */
  pattern: MappedText;
  /** Undefined if the options are worked out only when the code runs. */
  flags: string | undefined;
  /** A string of options for `Regexp.new` that Ruby rejects. */
  rejectedOptions?: MappedText;
  /** Why Prism rejects a literal, and where in the file. */
  parserError?: { message: string; span: Span };
  /** Only literals have them. */
  delimiters: Delimiters | undefined;
}

/** Every literal, and every constructor whose pattern is known at least in part. */
export function findSites(tree: RubyTree, evaluator: Evaluator, bindings: Bindings): RegexSite[] {
  const literals = tree.all(...LITERAL_CLASSES).map((node) => literalSite(tree, evaluator, node));
  const calls = tree.text.includes('Regexp')
    ? tree.all(CallNode).filter((node) => evaluator.callsRegexp(node, 'new', 'compile', 'union'))
    : [];
  const constructors = calls.flatMap((node): RegexSite[] => {
    const value = evaluator.valueOf(node);
    if (value?.kind !== 'regexp') return [];
    return [
      {
        kind: 'constructor',
        span: tree.spanOf(node),
        node,
        pattern: value.text,
        flags: value.flags,
        rejectedOptions: value.rejectedOptions,
        delimiters: undefined,
      },
    ];
  });
  return [...literals, ...constructors, ...stringSites(tree, evaluator, bindings)];
}

function stringSites(tree: RubyTree, evaluator: Evaluator, bindings: Bindings): RegexSite[] {
  const calls = tree.text.includes('match') ? tree.all(CallNode) : [];
  return calls
    .filter(({ name }) => name === 'match' || name === 'match?')
    .flatMap(({ receiver, arguments_ }): RegexSite[] => {
      const node = arguments_?.arguments_[0];
      const value =
        node && receiver && isCertainlyText(receiver, evaluator, bindings) ? evaluator.valueOf(node) : undefined;
      if (!node || value?.kind !== 'string' || value.text.pieces.every(({ kind }) => kind === 'hole')) return [];
      return [
        { kind: 'constructor', span: tree.spanOf(node), node, pattern: value.text, flags: '', delimiters: undefined },
      ];
    });
}

function literalSite(tree: RubyTree, evaluator: Evaluator, node: LiteralNode): RegexSite {
  const known = evaluator.valueOf(node);
  const { text: pattern, flags } = known?.kind === 'regexp' ? known : evaluator.literal(node);
  const [opening, closing] = [tree.spanOf(node.openingLoc), tree.spanOf(node.closingLoc)];
  const closed = closing.end > closing.start;
  const delimiters: Delimiters = {
    opening,
    content: { start: opening.end, end: closing.start },
    flags: { start: closed ? closing.start + 1 : closing.end, end: closing.end },
    closer: closerOf(tree.text.charAt(opening.end - 1)),
    closed,
  };
  // An error in an interpolation is not the literal's.
  const parserError = 'parts' in node ? undefined : tree.errorIn(node);
  return { kind: 'literal', span: tree.spanOf(node), node, pattern, flags, delimiters, parserError };
}

/** The site for the first line of a literal that is still being typed, if it is a regex. */
export function unclosedSite(text: string, span: Span): RegexSite | undefined {
  const opener = /^(?:\/|%r.)/.exec(text.slice(span.start, span.end))?.[0];
  if (!opener) return undefined;
  const opening = { start: span.start, end: span.start + opener.length };
  const content = { start: opening.end, end: span.end };
  const closer = closerOf(opener.slice(-1));
  const delimiters = { opening, content, flags: { start: span.end, end: span.end }, closer, closed: false };
  return {
    kind: 'literal',
    span,
    node: undefined,
    pattern: unescapeRegex(text, content, closer),
    flags: '',
    delimiters,
  };
}

const BRACKETS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

export function closerOf(opener: string): string {
  return BRACKETS[opener] ?? opener;
}
