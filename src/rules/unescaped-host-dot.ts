import type { Element } from '../engine/ast.js';
import { changing, insert } from './support/edits.js';
import { showing } from './support/examples.js';
import { nodesOf, quoted } from './support/nodes.js';
import { patternRule } from './support/pattern-rule.js';
import { isGivenTo } from './support/role.js';

const ENDINGS = 'com|org|net|edu|gov|io|dev|info|biz|co[.•](?:uk|jp|nz|za|in|kr)';
/** Endings that are also words or file types, and count only in what is plainly an address. */
const WEAK_ENDINGS = 'app|ai|co|me|tv|us|uk|de|fr|jp|ru|cn|ca|au|nl|eu|ch|br|be|ly|gl|local|internal|test';
/** In an outline of the pattern, `•` is the dot that matches anything and `§` a group or class. */
const LABELS = '(?<![a-z\\d§-])[.•]?(?:[a-z\\d§-]{1,63}[.•]){1,10}';
const HOST = new RegExp(
  `${LABELS}(?:${ENDINGS})(?![a-z\\d])|(?<=//|@|www[.•])${LABELS}(?:${WEAK_ENDINGS})(?![a-z\\d])|(?<![\\d.•])\\d{1,3}(?:[.•]\\d{1,3}){3}(?![\\d.•])|(?<![a-z])www•$`,
  'gi',
);

export const unescapedHostDot = patternRule('unescaped-host-dot', 'warning', function* (regex, context) {
  if (!nodesOf(regex, 'AnyCharacter').some(({ end }) => /[a-z\d)]/i.test(regex.source.charAt(end)))) return;
  for (const { elements } of nodesOf(regex, 'Alternative')) {
    if (!elements.some(({ type }) => type === 'AnyCharacter')) continue;
    for (const { 0: host, index } of elements.map(outline).join('').matchAll(HOST)) {
      const parts = elements.slice(index, index + host.length);
      // A dot that a string brings in is for unescaped-interpolation to report.
      const dots = parts.filter((part) => part.type === 'AnyCharacter' && !regex.pattern.piecesIn(part)[0]?.via);
      const [first, last, dot] = [parts[0], parts.at(-1), dots[0]];
      if (!first || !last || !dot) continue;
      const edits = dots.map(({ start }) => insert(start, '\\'));
      const example = showing(regex, context, edits, 'accepted', (text) => [
        ...Array.from(text.matchAll(/\./g), ({ index: at }) => `${text.slice(0, at)}x${text.slice(at + 1)}`),
      ]);
      yield {
        span: dot,
        message: `In ${quoted(regex, { start: first.start, end: last.end })} an unescaped dot matches any character.${example} Write \`\\.\`.`,
        // A test's expectation lets no stranger in.
        severity: isGivenTo(regex, context.file, /^(assert|refute|must_|wont_|raise_error|output)/)
          ? 'hint'
          : 'warning',
        fixes: [{ ...changing(dots.length > 1 ? 'Escape the dots' : 'Escape the dot'), patternEdits: edits }],
      };
    }
  }
});

function outline(element: Element): string {
  if (element.type === 'AnyCharacter') return '•';
  if (element.type === 'Character') return element.value < 0x80 ? String.fromCharCode(element.value) : ' ';
  const inner = element.type === 'Quantifier' ? element.element : element;
  return ['CapturingGroup', 'Group', 'CharacterClass', 'CharacterType', 'Interpolation'].includes(inner.type)
    ? '§'
    : ' ';
}
