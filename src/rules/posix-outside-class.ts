import { mistakeIn, withRubysWarning } from './support/class-mistakes.js';
import { changing, replace } from './support/edits.js';
import { showing } from './support/examples.js';
import { nodesOf, quoted } from './support/nodes.js';
import { patternRule } from './support/pattern-rule.js';

export const posixOutsideClass = patternRule('posix-outside-class', 'warning', function* (regex, dialect) {
  if (!regex.source.includes(':]')) return;
  for (const node of nodesOf(regex, 'CharacterClass')) {
    const mistake = mistakeIn(regex, node);
    if (mistake?.kind !== 'posix') continue;
    const edit = replace(node, `[${mistake.negated ? '^' : ''}[:${mistake.name}:]]`);
    const example = showing(regex, dialect, [edit], 'rejected');
    yield withRubysWarning(regex, node, {
      span: node,
      message: `${quoted(regex, node)} lists the colon and the letters of "${mistake.name}": a POSIX bracket works only inside a class.${example} Write \`${edit.text}\`.`,
      fixes: [changing(`Write \`${edit.text}\``, edit)],
    });
  }
});
