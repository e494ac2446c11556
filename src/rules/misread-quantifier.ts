import type { Quantifier } from '../engine/ast.js';
import type { Regex } from '../source/regex.js';
import { allWarnings } from './support/parser-problems.js';
import type { Fix } from './rule.js';
import { changing, insert, keeping, replace } from './support/edits.js';
import { showing } from './support/examples.js';
import { nodesOf, quoted, textOf } from './support/nodes.js';
import { patternInCodeRule } from './support/pattern-rule.js';
import { severityOfLooseness } from './support/tests.js';

export const misreadQuantifier = patternInCodeRule('misread-quantifier', 'warning', function* (regex, file) {
  for (const outer of nodesOf(regex, 'Quantifier')) {
    const inner = outer.element;
    if (inner.type !== 'Quantifier' || inner.end !== outer.operator.start || regex.source[inner.end - 1] !== '}')
      continue;
    const sign = textOf(regex, outer.operator);
    if ((sign !== '?' && sign !== '+') || allWarnings(regex).some(({ start }) => start === outer.operator.start))
      continue;
    const span = { start: inner.operator.start, end: outer.end };
    const removal = replace(outer.operator, '');
    if (sign === '?') {
      const example = showing(regex, file, [removal], 'accepted');
      yield {
        span,
        message: `In Ruby ${quoted(regex, span)} makes the whole repeat optional; it is not lazy.${example}`,
        severity: 'info',
        fixes: [...grouped(regex, inner, 'optional'), changing('Remove the `?`', removal)],
      };
      continue;
    }
    const atomic = [insert(inner.start, '(?>'), replace(outer.operator, ')')];
    const example = showing(regex, file, atomic, 'accepted', (text) => [
      text + text.slice(-1).repeat(inner.max ?? 1),
      text + text,
    ]);
    yield {
      span,
      message: `In Ruby ${quoted(regex, span)} repeats the whole repeat; it is not possessive.${example}`,
      severity: severityOfLooseness(regex, file, inner.max === null && !inner.interpolated ? 'info' : 'warning'),
      fixes: [changing('Make it possessive with `(?>…)`', ...atomic), ...grouped(regex, inner, 'repeated')],
    };
  }
});

function grouped(regex: Regex, inner: Quantifier, meaning: string): Fix[] {
  // A quantifier takes only the end of what an interpolation or a `\u{…}` list brings.
  const { element } = inner;
  const isListed = element.type === 'Character' && element.form === 'unicode' && regex.source[element.start] !== '\\';
  if (isListed || element.type === 'Interpolation' || element.type === 'Quantifier') return [];
  return [keeping(`Show that it is ${meaning} with \`(?:…)\``, insert(inner.start, '(?:'), insert(inner.end, ')'))];
}
