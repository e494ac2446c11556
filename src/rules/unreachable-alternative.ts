import type { Alternative } from '../engine/ast.js';
import { descendants } from '../engine/walk.js';
import { isEmbedded, type Regex } from '../source/regex.js';
import type { RubyFile } from '../source/ruby-file.js';
import type { Edit, Fix, Severity } from './rule.js';
import { deadAlternatives, type DeadAlternative } from './unreachable-alternative/dead-alternatives.js';
import { finishedBy } from './support/edges.js';
import { insert, replace } from './support/edits.js';
import { inspect } from './support/examples.js';
import { barAfter, choicesOf, literalOf, placeOf, quoted, textOf, type Choice } from './support/nodes.js';
import { oncePerPattern } from './support/once-per-pattern.js';
import { patternInCodeRule, type PatternFinding } from './support/pattern-rule.js';
import { isGivenTo, roleOf, type Role } from './support/role.js';
import { severityOfLooseness } from './support/tests.js';

/** In a longer list, such as a language's keywords, a repeat is untidy but hides no missing entry. */
const LONGEST_SHORT_LIST = 6;
const MOST_MENDED = 100;

/** What follows a fragment can fail, and send Ruby back to try the later alternatives. */
const SHADOW_SEVERITIES: Record<Role, Severity | undefined> = {
  extent: 'warning',
  unknown: 'info',
  test: 'hint',
  fragment: undefined,
};

const faultyChoices = oncePerPattern((regex) =>
  choicesOf(regex).flatMap((choice) => {
    const finisher = choice.type === 'Lookaround' ? undefined : finishedBy(regex, choice);
    const dead = deadAlternatives(regex, choice, finisher !== undefined && finisher.type !== 'Lookaround');
    return dead.length > 0 ? [{ choice, finisher, dead }] : [];
  }),
);

export const unreachableAlternative = patternInCodeRule('unreachable-alternative', 'warning', function* (regex, file) {
  for (const { choice, finisher, dead } of faultyChoices(regex, file)) {
    for (const kind of ['duplicate', 'covered', 'shadowed'] as const) {
      const alike = dead.filter((each) => each.kind === kind && !isEmbedded(regex, each.alternative));
      const [first] = alike;
      if (!first) continue;
      const severity =
        kind === 'shadowed'
          ? severityOfShadow(regex, file, alike, finisher?.type === 'Group')
          : severityOfLooseness(
              regex,
              file,
              kind === 'duplicate' && isLikelySlip(regex, choice, first) ? 'warning' : 'info',
            );
      if (severity)
        yield {
          ...describe(regex, first, alike),
          severity,
          fixes: [fixFor(regex, choice, alike.slice(0, MOST_MENDED))],
        };
    }
  }
});

function severityOfShadow(
  regex: Regex,
  file: RubyFile,
  dead: readonly DeadAlternative[],
  isAtomic: boolean,
): Severity | undefined {
  const severity = SHADOW_SEVERITIES[isAtomic ? 'extent' : roleOf(regex, file)];
  // A highlighter that takes `<=` as two operators colours it all the same.
  const areSigns = dead.every(({ alternative }) => !/[\p{L}\d]/u.test(textOf(regex, alternative)));
  return severity && severityOfLooseness(regex, file, areSigns && isGivenTo(regex, file, /^rule$/) ? 'info' : severity);
}

/** `u|U` under `i` is just spelled out twice. */
function isLikelySlip(regex: Regex, choice: Choice, { alternative, earlier }: DeadAlternative): boolean {
  return choice.alternatives.length <= LONGEST_SHORT_LIST && textOf(regex, alternative) === textOf(regex, earlier);
}

/** One finding stands for all of its kind in a list, which share a cause and a fix. */
function describe(regex: Regex, first: DeadAlternative, alike: readonly DeadAlternative[]): PatternFinding {
  const [own, earlier] = [quoted(regex, first.alternative), quoted(regex, first.earlier)];
  const [word, prefix] = [literalOf(first.alternative), literalOf(first.earlier)];
  const example = word && prefix ? ` Of ${inspect(word)} it takes only ${inspect(word.slice(0, prefix.length))}.` : '';
  const problem = {
    duplicate: `${own} repeats an earlier alternative, and is never used.`,
    covered: `${own} is never used: ${earlier} comes first and matches the same text.`,
    shadowed: `${own} is never tried: ${earlier} comes first and matches wherever it would.${example}`,
  }[first.kind];
  const others = alike.slice(1, 5).map(({ alternative }) => quoted(regex, alternative));
  const more = alike.length > 5 ? ` and ${alike.length - 5} more` : '';
  return {
    span: first.alternative,
    message: others.length > 0 ? `${problem} Likewise ${others.join(', ')}${more}.` : problem,
  };
}

function removal(regex: Regex, choice: Choice, alternative: Alternative): Edit[] {
  const before = choice.alternatives[placeOf(regex, alternative) - 1];
  return [...(before ? [replace(barAfter(regex, before), '')] : []), replace(alternative, '')];
}

function fixFor(regex: Regex, choice: Choice, dead: readonly DeadAlternative[]): Fix {
  const removals = dead.flatMap(({ alternative }) => removal(regex, choice, alternative));
  if (dead[0]?.kind === 'duplicate') {
    const isOneLeft = choice.alternatives.length - dead.length === 1;
    const keepsMeaning = dead.every((each) => canGo(regex, each, isOneLeft));
    return { title: `Remove the duplicate${dead.length > 1 ? 's' : ''}`, keepsMeaning, patternEdits: removals };
  }
  const start = Math.min(...dead.map(({ earlier }) => earlier.start));
  const moved = dead.map(({ alternative }) => alternative).sort((a, b) => b.elements.length - a.elements.length);
  const text = moved.map((alternative) => `${textOf(regex, alternative)}|`).join('');
  const title = `Try ${moved.length === 1 && moved[0] ? quoted(regex, moved[0]) : 'them'} first`;
  return { title, keepsMeaning: false, patternEdits: [insert(start, text), ...removals] };
}

/** Groups are numbered, and Ruby merges quantifiers and folds text differently once no `|` is left. */
function canGo(regex: Regex, { alternative, earlier }: DeadAlternative, isOneLeft: boolean): boolean {
  const nodes = descendants(alternative);
  const isSensitive = nodes.some((node) => node.type === 'Quantifier' || ('mode' in node && node.mode.ignoreCase));
  return (
    textOf(regex, alternative) === textOf(regex, earlier) &&
    !nodes.some(({ type }) => type === 'CapturingGroup') &&
    !(isOneLeft && isSensitive)
  );
}
