import { changing, insert, keeping, replace } from './support/edits.js';
import { showing } from './support/examples.js';
import { hasHoleIn, nodesOf, parentOf, quoted, textOf } from './support/nodes.js';
import { patternRule } from './support/pattern-rule.js';

export const optionSwallowsAlternatives = patternRule(
  'option-swallows-alternatives',
  'warning',
  function* (regex, dialect) {
    for (const group of nodesOf(regex, 'OptionGroup')) {
      const [first, second] = group.alternatives;
      const last = group.alternatives.at(-1);
      const parent = parentOf(regex, group);
      if (!group.bare || !first || !second || !last || parent?.type !== 'Alternative') continue;
      const before = { start: parent.start, end: group.start };
      if (parent.elements.length === 1 || hasHoleIn(regex, before)) continue;

      const opening = `${textOf(regex, group.opening).slice(0, -1)}:`;
      const scoped = replace(group.opening, opening);
      // Other dialects keep the option on in the later alternatives, but leave them alternatives.
      const apart = [
        scoped,
        ...group.alternatives.flatMap((each) => [
          ...(each === first ? [] : [insert(each.start, opening)]),
          insert(each.end, ')'),
        ]),
      ];
      // Spaces and comments after the last element would fall outside a group that switches `x`.
      const canScope = !opening.includes('x') && last.elements.length > 0 && !hasHoleIn(regex, group);
      yield {
        span: group.opening,
        message: `${quoted(regex, group.opening)} takes in the later alternatives, so ${quoted(regex, second)} matches only after ${quoted(regex, before)}.${showing(regex, dialect, apart, 'rejected')}`,
        // After `^` the author most likely wants just this reading.
        severity: parent.elements.every((each) => each === group || each.type === 'Anchor') ? 'info' : 'warning',
        fixes: [
          changing('Let the later alternatives stand alone', ...apart),
          ...(canScope ? [keeping('Show how far the option reaches', scoped, insert(last.end, ')'))] : []),
        ],
      };
    }
  },
);
