import type { Anchor, AnyGroup, Character, CharacterType, Node, Quantifier } from '../ast.js';
import { has } from '../sets/char-set.js';
import { setOf } from '../sets/member-set.js';
import { prose, type Phrase } from './phrase.js';

const TYPE_NOTES: Record<CharacterType['kind'], string | undefined> = {
  word: '`\\w` is ASCII only, so it leaves out `ñ` and `é`. `[[:word:]]` takes them in.',
  digit: '`\\d` is ASCII only. `[[:digit:]]` takes in the digits of other scripts.',
  space:
    '`\\s` is a space, `\\t`, `\\n`, `\\v`, `\\f` or `\\r`, and leaves out the no-break space. `[[:space:]]` takes it in.',
  xdigit: undefined,
};

const LINE_ANCHOR = 'In Ruby `^` and `$` always work on lines, whatever the flags.';

/** What people often get wrong about a node, where there is such a thing. */
export function noteOn(node: Node): Phrase | undefined {
  const note = noteText(node);
  return note ? prose(note) : undefined;
}

function noteText(node: Node): string | undefined {
  switch (node.type) {
    case 'Character':
      return characterNote(node);
    case 'AnyCharacter':
      return node.mode.dotAll ? undefined : 'With the `m` flag it matches a newline too.';
    case 'CharacterType':
      return node.mode.charset === 'unicode' ? undefined : TYPE_NOTES[node.kind];
    case 'PosixBracket':
      return node.name === 'space' && node.mode.charset !== 'ascii'
        ? 'Unlike `\\s`, `[[:space:]]` takes in the no-break space.'
        : undefined;
    case 'CharacterClass':
      return node.negated &&
        has(setOf(node), 0x0a) &&
        node.operands.flat().every(({ type }) => type !== 'Interpolation')
        ? 'This matches a newline too.'
        : undefined;
    case 'Anchor':
      return anchorNote(node);
    case 'Quantifier':
      return quantifierNote(node);
    case 'Backreference':
      return node.reference.groups.length > 1
        ? 'Several groups have this name. Ruby tries them from the last to the first.'
        : 'It fails if the group has not matched.';
    case 'Call':
      return 'A call runs the pattern anew, so the text can differ. It also replaces what the group captured.';
    default:
      return 'opening' in node ? groupNote(node) : undefined;
  }
}

function characterNote({ form, value }: Character): string | undefined {
  if (form === 'unknown-escape') return 'Ruby has no such escape here, so this is just the letter.';
  if (form === 'named' && value === 8) return 'Inside a class `\\b` is a backspace, not a word boundary.';
  return form === 'plain' && (value === 0x7b || value === 0x7d)
    ? 'Braces that hold no count are plain text.'
    : undefined;
}

function anchorNote({ kind, mode }: Anchor): string | undefined {
  switch (kind) {
    case 'line-start':
      return `${LINE_ANCHOR} For the start of the text write \`\\A\`.`;
    case 'line-end':
      return `${LINE_ANCHOR} It matches before \`\\n\`, not before \`\\r\\n\`. For the end of the text write \`\\z\`.`;
    case 'text-end-or-final-newline':
      return 'To allow no final newline write `\\z`.';
    case 'word-boundary':
    case 'not-word-boundary':
      return mode.charset === 'default'
        ? 'Unlike `\\w`, a word boundary counts the letters of every script, so there is none inside `señor`.'
        : undefined;
    default:
      return undefined;
  }
}

function quantifierNote({ element, operator, min, max, kind }: Quantifier): string | undefined {
  const isOneSign = operator.end - operator.start === 1;
  if (element.type !== 'Quantifier' || !isOneSign || element.operator.end - element.operator.start < 3) {
    return kind === 'greedy' && min !== max && max !== 1
      ? 'It takes as many as it can, and gives some back if the rest needs them.'
      : undefined;
  }
  if (min === 0 && max === 1 && element.min === element.max)
    return 'In Ruby a `?` after `{n}` makes the whole repeat optional, so this also matches nothing.';
  return min === 1 && max === null
    ? 'In Ruby a `+` after braces makes the whole repeat be repeated, so there is no upper limit.'
    : undefined;
}

function groupNote(node: AnyGroup): string | undefined {
  switch (node.type) {
    case 'OptionGroup':
      if (!node.bare) return undefined;
      return node.alternatives.length > 1
        ? 'The option takes in the rest of the group, later alternatives included: `a(?i)b|c` means `a(?i:b|c)`.'
        : 'The option takes in the rest of the group.';
    case 'Lookaround':
      return `This ${node.negated ? 'negative ' : ''}look${node.direction} only checks the text. It adds nothing to the match.`;
    case 'Conditional':
      return 'The first branch is for yes, and the second, if there is one, for no.';
    case 'Group':
      return node.kind === 'atomic' ? 'Once it has matched, Ruby never goes back to try it another way.' : undefined;
    default:
      return undefined;
  }
}
