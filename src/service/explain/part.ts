import type { Node, Span } from '../../engine/ast.js';
import { describeCharacter, describeText } from '../../engine/describe/characters.js';
import { describeNode, describeRepeated, type Subject } from '../../engine/describe/describe.js';
import { noteOn } from '../../engine/describe/notes.js';
import { say, shorten, type Phrase } from '../../engine/describe/phrase.js';
import { contains, isGroup, pathTo } from '../../engine/walk.js';
import type { Regex } from '../document.js';
import { runsOf, spanOfRun } from './outline.js';

/** One part of a pattern, explained. */
export interface Part {
  /** In the pattern. */
  span: Span;
  code: string;
  phrase: Phrase;
  notes: Phrase[];
}

export function subjectOf({ source, parsed }: Regex): Subject {
  return { source, encoding: parsed.encoding };
}

/** Explains the part that the pattern's character at `offset` belongs to. */
export function partAt(regex: Regex, offset: number): Part | undefined {
  const subject = subjectOf(regex);
  const path = pathTo(regex.parsed.root, offset);
  const part = (span: Span, phrase: Phrase, ...noted: (Node | undefined)[]): Part => ({
    span: { start: span.start, end: span.end },
    code: shorten(regex.source.slice(span.start, span.end), 40),
    phrase,
    notes: noted.flatMap((node) => [(node && noteOn(node)) ?? []]).filter((note) => note.length > 0),
  });

  if (path.at(-2)?.type === 'ClassRange') path.pop();
  const [node, parent] = [path.at(-1), path.at(-2)];
  if (!node) return undefined;
  const between = explainBar(regex, node, offset);
  if (between) return part({ start: offset, end: offset + 1 }, between);
  if (node.type === 'Pattern' || node.type === 'Alternative') return undefined;

  if (parent?.type === 'CharacterClass') {
    const phrase = node.type === 'Character' ? describeCharacter(node, subject.encoding) : describeNode(node, subject);
    return part(
      node,
      say`${phrase}, ${[parent.negated ? 'which this class leaves out' : 'as one choice of this class']}`,
      node.type === 'Character' && node.form === 'plain' ? undefined : node,
    );
  }
  if (node.type === 'Character' && parent?.type === 'Alternative') {
    const run = runsOf(parent.elements)
      .filter((each) => Array.isArray(each))
      .find((each) => each.includes(node)) ?? [node];
    return part(spanOfRun(run), describeText(run, subject.encoding), run.find(noteOn));
  }

  // A part is explained together with the quantifiers on it.
  let top = path.length - 1;
  while (path[top - 1]?.type === 'Quantifier') top--;
  const repeated = path[top];
  const describe = (inner: Node): Phrase => withContents(regex, inner);
  if (repeated?.type !== 'Quantifier') return part(node, describe(node), node);
  const isStacked = repeated.element.type === 'Quantifier';
  return part(
    repeated,
    describeRepeated(repeated, describe),
    node.type === 'Quantifier' ? undefined : node,
    isStacked || node === repeated ? repeated : undefined,
  );
}

/** Completes the phrases that lead up to a group's contents, such as "followed by". */
function withContents(regex: Regex, node: Node): Phrase {
  const phrase = describeNode(node, subjectOf(regex));
  if (node.type !== 'Lookaround' && !(node.type === 'Group' && node.kind === 'absence')) return phrase;
  const contents = regex.source.slice(node.opening.end, node.end - (node.closed ? 1 : 0));
  return contents.trim() ? say`${phrase} a match of ${shorten(contents, 40)}` : say`${phrase} the empty text`;
}

/** Explains a `|`, which has no node. */
function explainBar({ source }: Regex, node: Node, offset: number): Phrase | undefined {
  const canHaveGaps =
    node.type === 'Pattern' || node.type === 'Alternative' || (isGroup(node) && !contains(node.opening, offset));
  if (!canHaveGaps || source[offset] !== '|') return undefined;
  return [
    node.type === 'Conditional'
      ? 'parts the branch for yes from the branch for no'
      : 'or: Ruby tries the alternatives from left to right, and keeps the first that works',
  ];
}
