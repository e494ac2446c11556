import { complement, has, intersection, union, type CharSet } from '../engine/sets/char-set.js';
import type { Regex } from '../source/regex.js';
import type { RubyFile } from '../source/ruby-file.js';
import { DIGITS, LETTERS, meets } from './support/characters.js';
import { mistakeIn, withRubysWarning } from './support/class-mistakes.js';
import { changing, replace } from './support/edits.js';
import { showing, withOneReplaced } from './support/examples.js';
import { nodesOf, quoted, textOf } from './support/nodes.js';
import { oncePerPattern } from './support/once-per-pattern.js';
import { patternInCodeRule, type PatternFinding } from './support/pattern-rule.js';
import { severityOfLooseness } from './support/tests.js';
import { alphabetOf, wideRangesIn, type WideRange } from './support/wide-ranges.js';

const ALPHANUMERIC = union(LETTERS, DIGITS);

const faultyRanges = oncePerPattern((regex) =>
  nodesOf(regex, 'ClassRange').length === 0
    ? []
    : nodesOf(regex, 'CharacterClass').flatMap((node) => {
        const ranges = wideRangesIn(node);
        return ranges.length === 0 || mistakeIn(regex, node) ? [] : ranges.map((wide) => ({ node, wide }));
      }),
);

export const wideRange = patternInCodeRule('wide-range', 'warning', function* (regex, file) {
  for (const { node, wide } of faultyRanges(regex, file))
    yield withRubysWarning(regex, node, describe(regex, file, wide, node.negated));
});

function describe(regex: Regex, file: RubyFile, wide: WideRange, negated: boolean): PatternFinding {
  const { kind, range, from, to } = wide;
  const whole: CharSet = [[from.value, to.value]];
  const meant = kind === 'mixed' ? lettersMeant(wide) : union([from.value, 0x2d, to.value].map((code) => [code, code]));
  const text =
    kind === 'mixed'
      ? meant.map(([low, high]) => String.fromCharCode(low, 0x2d, high)).join('')
      : `${textOf(regex, from)}\\-${textOf(regex, to)}`;
  const extra = intersection(whole, complement(meant));
  const edit = replace(range, text);
  const samples = extra.map(([, high]) => String.fromCharCode(high)).join('');
  const example = showing(regex, file, [edit], negated === (extra.length === 0) ? 'accepted' : 'rejected', (each) =>
    withOneReplaced(each, samples || '-'),
  );
  const effect = extra.length > 0 ? `also takes in ${listed(extra)}` : 'leaves out the hyphen';
  // A range that holds the hyphen passes the tests that its author would write.
  const isLikely = kind === 'mixed' || has(whole, 0x2d) || meets(extra, ALPHANUMERIC);
  return {
    span: range,
    message: `${quoted(regex, range)} is a range, and ${effect}.${example} Write \`${text}\`.`,
    severity: severityOfLooseness(regex, file, isLikely ? 'warning' : 'info'),
    fixes: [changing(`Write \`${text}\``, edit)],
  };
}

/** `A-f` stands for `A-Fa-f`, and `0-z` for `0-9A-Za-z`. */
function lettersMeant({ from, to }: WideRange): CharSet {
  if (alphabetOf(from.value) === DIGITS || (from.value | 0x20) > to.value)
    return intersection([[from.value, to.value]], ALPHANUMERIC);
  return [
    [from.value, to.value - 0x20],
    [from.value + 0x20, to.value],
  ];
}

function listed(set: CharSet): string {
  const runs = [ALPHANUMERIC, complement(ALPHANUMERIC)]
    .flatMap((kind) => intersection(set, kind))
    .sort((a, b) => a[0] - b[0]);
  const parts = runs.flatMap(([low, high]) =>
    has(ALPHANUMERIC, low) && high > low
      ? [String.fromCharCode(low, 0x2d, high)]
      : Array.from({ length: high - low + 1 }, (_, step) => String.fromCharCode(low + step)),
  );
  const shown = parts.filter((part) => part !== '`');
  return [shown.length > 0 && `\`${shown.join(' ')}\``, shown.length < parts.length && 'the backtick']
    .filter(Boolean)
    .join(' and ');
}
