import type { Span } from '../engine/ast.js';
import { pathTo } from '../engine/walk.js';
import type { Regex } from '../source/regex.js';
import type { RubyFile } from '../source/ruby-file.js';
import { escapeRegexp } from '../source/values/regexp-text.js';
import type { Finding, Rule } from './rule.js';
import { insert, replace } from './support/edits.js';
import { inspect, showing } from './support/examples.js';
import { isReadable, MOST_FINDINGS } from './support/pattern-rule.js';

/** Shapes of text that nobody writes as a pattern. */
const PLAIN_TEXT = [
  // A host, file name, version, address or extension.
  /^(?=.*(?:\w|^)\.\w)(?:[\w\-/:@ =&~%,]|\.(?![?.])|\?(?=\w+=)|\+(?=\w+@))+$/,
  /^[\w ]*[A-Za-z]\+\+[\w ]*$/,
  /^[\w ]*\$\w[\w ,.]*$/,
  /^\w[\w ]* \(\w[\w ]*\)[\w ]*$/,
  /^\w+\(\)$/,
  /^\*\.\w+$/,
  /^[A-Z]\w*( \w+){2,}\?$/,
  /^\d+ ?[+*] ?\d+(=\d+)?$/,
];
const PATTERN_NAME = /pattern|reg_?ex|(\b|_)(re|rx|pat)(\b|_)|wildcard|any/i;
const TEXT_NAME = /sep|delim|dot|decimal|currency|symbol|prefix|suffix|marker/i;
const LONGEST_TEXT = 200;

export const unescapedInterpolation: Rule = {
  id: 'unescaped-interpolation',
  severity: 'warning',
  // Text such as "a(b" can also make the pattern invalid, and is then reported as that.
  check: (regex, file) =>
    regex.pattern.pieces.some(({ via }) => via) && isReadable(regex)
      ? stringsIn(regex)
          .flatMap(({ span, via }) => judge(regex, file, span, via))
          .slice(0, MOST_FINDINGS)
      : [],
};

/** The stretches of the pattern that are wholly known strings from elsewhere. */
function stringsIn({ pattern }: Regex): { span: Span; via: Span }[] {
  const found: { span: Span; via: Span; isString: boolean }[] = [];
  for (const { via, start, end, kind, embedded } of pattern.pieces) {
    if (!via) continue;
    const last = found.at(-1);
    const isString = kind !== 'hole' && !embedded;
    if (last?.via.start !== via.start) found.push({ span: { start, end }, via, isString });
    else [last.span.end, last.isString] = [end, last.isString && isString];
  }
  return found.filter(({ isString, span }) => isString && span.end - span.start <= LONGEST_TEXT);
}

function judge(regex: Regex, file: RubyFile, span: Span, via: Span): Finding[] {
  const [text, code] = [regex.source.slice(span.start, span.end), file.text.slice(via.start, via.end)];
  if (PATTERN_NAME.test(code)) return [];
  const isList = /\.join\b/.test(code);
  const parts = isList ? text.split('|') : [text];
  const isSign = /^[.|+*?$^]$/.test(text) && TEXT_NAME.test(code);
  const plain = isSign ? text : parts.find((part) => PLAIN_TEXT.some((shape) => shape.test(part)));
  if (plain === undefined || text.includes('\\')) return [];
  const offset = span.start + text.indexOf(plain) + plain.search(/[.|+*?$^(]/);
  if (pathTo(regex.parsed.root, offset).some(({ type }) => type === 'CharacterClass' || type === 'Comment')) return [];

  const edits = [replace(span, parts.map(escapeRegexp).join('|'))];
  const example =
    showing(regex, file, edits, 'rejected') ||
    showing(regex, file, edits, 'accepted', (each) => [each.replace('.', 'x')]);
  const inner = code.startsWith('#{') ? { start: via.start + 2, end: via.end - 1 } : via;
  const codeEdits = [insert(inner.start, 'Regexp.escape('), insert(inner.end, ')')];
  return [
    {
      span: via,
      message: `${inspect(plain)} goes in as a pattern, where \`${regex.source.charAt(offset)}\` has a meaning of its own.${example} Use \`Regexp.${isList ? 'union' : 'escape'}\`.`,
      fixes: isList ? [] : [{ title: 'Wrap it in `Regexp.escape`', keepsMeaning: false, codeEdits }],
    },
  ];
}
