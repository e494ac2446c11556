import type { Alternative, AnyGroup, Character, Element, Node, Pattern, Span } from '../../engine/ast.js';
import { describeText } from '../../engine/describe/characters.js';
import { describeNode, describeRepeated, type Subject } from '../../engine/describe/describe.js';
import { listOf, say, shorten, type Phrase } from '../../engine/describe/phrase.js';
import { isGroup } from '../../engine/walk.js';

/** A line of the outline, with the lines under it. */
export interface OutlineItem extends Span {
  phrase: Phrase;
  children: OutlineItem[];
  /** Set on one of several alternatives. */
  isBranch?: boolean;
}

const DEEPEST = 8;

export function outlineOf(root: Pattern, subject: Subject): OutlineItem[] {
  return new Outliner(subject).ofChoice(root, 0);
}

/** The characters next to each other, as runs; every other element alone. */
export function runsOf(elements: readonly Element[]): (Character[] | Element)[] {
  const runs: (Character[] | Element)[] = [];
  for (const element of elements) {
    const last = runs.at(-1);
    if (element.type !== 'Character') runs.push(element);
    else if (Array.isArray(last) && last.at(-1)?.end === element.start) last.push(element);
    else runs.push([element]);
  }
  return runs;
}

export function spanOfRun(run: readonly Span[]): Span {
  return { start: run[0]?.start ?? 0, end: run.at(-1)?.end ?? 0 };
}

function underQuantifiers(node: Node): Node {
  while (node.type === 'Quantifier') node = node.element;
  return node;
}

class Outliner {
  constructor(private readonly subject: Subject) {}

  ofChoice(parent: Pattern | AnyGroup, depth: number): OutlineItem[] {
    const { alternatives } = parent;
    const [first] = alternatives;
    if (!first || depth > DEEPEST) return [];
    const isConditional = parent.type === 'Conditional';
    if (alternatives.length === 1 && !isConditional) return this.ofSequence(first, depth);

    const words = isConditional ? undefined : wordsOf(alternatives);
    if (words) {
      const anyCase = first.elements.some((element) => 'mode' in element && element.mode.ignoreCase)
        ? [', in any case']
        : [];
      return [
        {
          ...spanOfRun(alternatives),
          phrase: say`${listOf(
            words.map((word) => say`${shorten(word, 20)}`),
            'or',
          )}${anyCase}`,
          children: [],
        },
      ];
    }
    return alternatives.map((alternative, index) => {
      const lead = (isConditional ? ['if so,', 'if not,'] : ['either', 'or'])[Math.min(index, 1)] ?? '';
      const children = this.ofSequence(alternative, depth + 1);
      const [only, another] = children;
      if (only && !another) return { ...only, phrase: [`${lead} `, ...only.phrase], isBranch: true };
      return {
        start: alternative.start,
        end: alternative.end,
        phrase: [lead.replace(',', '')],
        children,
        isBranch: true,
      };
    });
  }

  private ofSequence(alternative: Alternative, depth: number): OutlineItem[] {
    const { start, end, elements } = alternative;
    if (elements.length === 0) return [{ start, end, phrase: describeNode(alternative, this.subject), children: [] }];
    return runsOf(elements).map((run) =>
      Array.isArray(run)
        ? { ...spanOfRun(run), phrase: describeText(run, this.subject.encoding), children: [] }
        : this.ofElement(run, depth),
    );
  }

  private ofElement(element: Element, depth: number): OutlineItem {
    const { start, end } = element;
    const inner = underQuantifiers(element);
    const children = isGroup(inner) ? this.ofChoice(inner, depth + 1) : [];
    const isPlain = inner.type === 'Group' && inner.kind === 'plain';
    const heading = isPlain ? ['a group'] : describeNode(inner, this.subject);
    const phrase = element.type === 'Quantifier' ? describeRepeated(element, () => heading) : heading;

    // A group with one plain part fits on one line.
    const [only, another] = children;
    if (!only || another || only.children.length > 0) return { start, end, phrase, children };
    if (isPlain && phrase === heading) return { start, end, phrase: only.phrase, children: [] };
    const leadsIn =
      phrase === heading && (inner.type === 'Lookaround' || (inner.type === 'Group' && inner.kind === 'absence'));
    return { start, end, phrase: [...phrase, leadsIn ? ' ' : ': ', ...only.phrase], children: [] };
  }
}

/** The alternatives as words, if each is nothing but visible text. */
function wordsOf(alternatives: readonly Alternative[]): string[] | undefined {
  const isVisible = (element: Element): element is Character =>
    element.type === 'Character' && element.value > 0x20 && (element.value < 0x7f || element.form === 'plain');
  const texts = alternatives.map(({ elements }) =>
    elements.every(isVisible) ? elements.map(({ value }) => String.fromCodePoint(value)).join('') : '',
  );
  return texts.includes('') ? undefined : texts;
}
