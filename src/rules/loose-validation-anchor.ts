import type { Anchor } from '../engine/ast.js';
import type { RubyFile } from '../source/ruby-file.js';
import type { Severity } from './rule.js';
import { anchorsAt } from './support/edges.js';
import { changing, replace } from './support/edits.js';
import { showing } from './support/examples.js';
import { nodesOf, quoted } from './support/nodes.js';
import { oncePerPattern } from './support/once-per-pattern.js';
import { patternInCodeRule } from './support/pattern-rule.js';
import { isInConstant } from './support/role.js';
import { severityOfLooseness } from './support/tests.js';
import { validationIn, validationOf, type Validation } from './support/validation.js';

const STRICT: Partial<Record<Anchor['kind'], string>> = {
  'line-start': '\\A',
  'line-end': '\\z',
  'text-end-or-final-newline': '\\z',
};

/** For `^` or `$`, and for `\Z` alone. It takes someone who gains by a second line to make the fault matter. */
const SEVERITIES: Record<Validation, [Severity, Severity]> = {
  declared: ['warning', 'warning'],
  multiline: ['warning', 'warning'],
  exposed: ['warning', 'info'],
  defining: ['warning', 'info'],
  guard: ['info', 'hint'],
  predicate: ['info', 'hint'],
  named: ['info', 'hint'],
  own: ['hint', 'hint'],
};

const mentionsValidations = ({ text }: RubyFile): boolean => /format|regexp/.test(text);

const anchorsAtEdges = oncePerPattern((regex) => {
  const [starts, ends] = [anchorsAt(regex.parsed.root, 'start'), anchorsAt(regex.parsed.root, 'end')];
  const candidates = [...(starts ?? []), ...(ends ?? [])].filter(({ kind }) => STRICT[kind]);
  return { starts, ends, candidates };
});

export const looseValidationAnchor = patternInCodeRule('loose-validation-anchor', 'warning', function* (regex, file) {
  if (!nodesOf(regex, 'Anchor').some(({ kind }) => STRICT[kind])) return;
  const { starts, ends, candidates } = anchorsAtEdges(regex, file);
  if (candidates.length === 0) return;
  const mayValidate = (starts && ends) ?? (file.memo.of(mentionsValidations) || isInConstant(regex, file));
  const validation = mayValidate && validationOf(regex, file);
  // A hand-written check that is anchored at one end only is not about the whole string.
  if (!validation || (validation !== 'declared' && validation !== 'multiline' && !(starts && ends))) return;
  const loose = candidates.filter(({ kind }) => validation !== 'multiline' || kind.startsWith('text'));
  const [first] = loose;
  if (!first) return;

  const edits = loose.map((anchor) => replace(anchor, STRICT[anchor.kind] ?? ''));
  const written = [...new Set(loose.map((anchor) => quoted(regex, anchor)))];
  const strict = [...new Set(edits.map(({ text }) => `\`${text}\``))].join(' and ');
  const isByLine = loose.some(({ kind }) => kind.startsWith('line'));
  const problem = isByLine
    ? `${written.join(' and ')} ${written.length > 1 ? 'match' : 'matches'} at every line, so one good line passes this validation.`
    : '`\\Z` lets a final newline through this validation.';
  const example = showing(regex, file, edits, 'accepted', (text) => [`${text}\nrest`, `rest\n${text}`, `${text}\n`]);
  yield {
    span: first,
    message: `${problem}${example} Write ${strict}.`,
    severity: severityOfLooseness(regex, file, SEVERITIES[validation][isByLine ? 0 : 1]),
    related: file
      .usesOf(regex)
      .filter(validationIn)
      .map(({ file, node }) => ({ file, span: file.tree.spanOf(node), message: 'The regex validates here.' })),
    fixes: [changing(`Anchor the whole string with ${strict}`, ...edits)],
  };
});
