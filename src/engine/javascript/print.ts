import { partsOfKind, type Part, type PartOf } from './parts.js';

/** Groups and repeats look alike in both dialects, so one printer serves both. */
export function print(root: Part): string {
  const captures = new Map(
    partsOfKind(root, 'capture').map(({ group, name }, at) => [group, { name, number: at + 1 }]),
  );
  const write = (part: Part): string => {
    switch (part.kind) {
      case 'character':
      case 'assertion':
        return part.text;
      case 'choice':
        return part.parts.map(write).join('|');
      case 'sequence': {
        const texts = part.parts.map((each) => (each.kind === 'choice' ? `(?:${write(each)})` : write(each)));
        const runsOn = (at: number): boolean => part.parts[at]?.kind === 'reference' && /^\d/.test(texts[at + 1] ?? '');
        return texts.map((text, at) => (runsOn(at) ? `(?:${text})` : text)).join('');
      }
      case 'repeat': {
        const isAtom = ['character', 'capture', 'enclosure', 'reference'].includes(part.body.kind);
        return (isAtom ? write(part.body) : `(?:${write(part.body)})`) + operatorOf(part);
      }
      case 'capture':
        return `(${part.name === undefined ? '' : `?<${part.name}>`}${write(part.body)})`;
      case 'look':
        return `(?${part.behind ? '<' : ''}${part.negated ? '!' : '='}${write(part.body)})`;
      case 'atomic':
        return `(?>${write(part.body)})`;
      case 'enclosure':
        return `${part.opening}${write(part.body)})`;
      case 'reference': {
        const { name, number = part.group } = captures.get(part.group) ?? {};
        return name === undefined ? `\\${number}` : `\\k<${name}>`;
      }
    }
  };
  return write(root);
}

export function operatorOf({ min, max, lazy }: Pick<PartOf<'repeat'>, 'min' | 'max' | 'lazy'>): string {
  // In Ruby, a `?` after an exact count makes it optional.
  if (min === max) return `{${min}}`;
  const endless = ['*', '+'][min] ?? `{${min},}`;
  return (max === Infinity ? endless : max === 1 ? '?' : `{${min},${max}}`) + (lazy ? '?' : '');
}
