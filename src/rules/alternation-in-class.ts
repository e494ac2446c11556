import type { CharacterClass } from '../engine/ast.js';
import type { Regex } from '../source/regex.js';
import type { RubyFile } from '../source/ruby-file.js';
import { mistakeIn, withRubysWarning, type ClassMistake } from './support/class-mistakes.js';
import { anchorsAt } from './support/edges.js';
import { changing, replace } from './support/edits.js';
import { showing, withOneReplaced } from './support/examples.js';
import { nodesOf, parentOf, quoted } from './support/nodes.js';
import { oncePerPattern } from './support/once-per-pattern.js';
import { patternInCodeRule, type PatternFinding } from './support/pattern-rule.js';
import { severityOfLooseness } from './support/tests.js';

const faultyClasses = oncePerPattern((regex) =>
  nodesOf(regex, 'CharacterClass').flatMap((node) => {
    const mistake = mistakeIn(regex, node);
    return mistake ? [{ node, mistake }] : [];
  }),
);

export const alternationInClass = patternInCodeRule('alternation-in-class', 'warning', function* (regex, file) {
  for (const { node, mistake } of faultyClasses(regex, file)) {
    const finding = describe(regex, file, node, mistake);
    if (finding) yield withRubysWarning(regex, node, finding);
  }
});

function describe(
  regex: Regex,
  file: RubyFile,
  node: CharacterClass,
  mistake: ClassMistake,
): PatternFinding | undefined {
  const single = `${quoted(regex, node)} matches one character`;
  if (mistake.kind === 'posix') return undefined;
  if (mistake.kind === 'numbers')
    return {
      span: node,
      message: `${single}, not a number from ${mistake.from} to ${mistake.to}. Spell out each digit.`,
    };

  if (mistake.kind === 'alternatives' && !mistake.areWords) {
    const members = mistake.parts.map((part) => (/^[-^&]$/.test(part) ? `\\${part}` : part)).join('');
    const edit = replace(node, `[${node.negated ? '^' : ''}${members}]`);
    const example = showing(regex, file, [edit], node.negated ? 'rejected' : 'accepted', (text) =>
      withOneReplaced(text, '|'),
    );
    // A search seldom meets a stray `|`. It matters where a whole value is checked, or the class is what stops a match.
    const isSearch = !anchorsAt(regex.parsed.root, 'start') || !anchorsAt(regex.parsed.root, 'end');
    const matters = node.negated || !isSearch || file.usesOf(regex).length === 0;
    return {
      span: node,
      message: `In a class \`|\` is one more character, not "or".${example} Write \`${edit.text}\`.`,
      severity: severityOfLooseness(regex, file, mistake.certain && matters ? 'warning' : 'info'),
      fixes: [changing('Remove the `|`', edit)],
    };
  }

  const words = mistake.kind === 'word' ? mistake.word : mistake.parts.join('|').replace(/\\?\./g, '\\.');
  const problem = `${single}, not ${mistake.kind === 'word' ? 'a word' : 'one of several words'}.`;
  if (node.negated) return { span: node, message: `${problem} To rule out text, write \`(?!${words})\`.` };
  const edit = replace(node, `(?:${words})`);
  const isNested = parentOf(regex, node)?.type === 'CharacterClass';
  return {
    span: node,
    message: `${problem}${showing(regex, file, [edit], 'accepted')} Write \`${edit.text}\`.`,
    fixes: isNested ? [] : [changing('Make it a group', edit)],
  };
}
