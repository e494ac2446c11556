import type { Span } from '../../engine/ast.js';
import { MappedText } from '../mapped-text.js';
import { IDENTITY_METHODS } from '../wrappers.js';
import { interpolatedText, isEmbeddable, joinWith, optionBits } from './regexp-calls.js';
import type { Item, Value } from './value.js';

const TRIMMED: Record<string, RegExp> = {
  strip: /^[\0\t-\r ]*([^]*?)[\0\t-\r ]*$/d,
  lstrip: /^[\0\t-\r ]*([^]*)$/d,
  rstrip: /^([^]*?)[\0\t-\r ]*$/d,
  chomp: /^([^]*?)(?:\r\n|\n|\r)?$/d,
};

const string = (text: MappedText | undefined): Value | undefined => text && { kind: 'string', text };

/** The result of one of the few methods that patterns are commonly built with. */
export function callMethod(receiver: Item, method: string, args: readonly Item[], origin: Span): Value | undefined {
  const { value } = receiver;
  const [argument] = args;
  if (argument && args.length === 1 && (method === '+' || method === '|')) return combine(receiver, method, argument);
  if (value?.kind === 'array' && method === 'join' && args.length <= 1)
    return string(join(value.items, argument, origin));
  if (!value || argument) return undefined;

  if (IDENTITY_METHODS.includes(method)) return value.kind === 'integer' && method === '-@' ? undefined : value;
  if (method === 'to_s') return string(interpolatedText(value, origin));
  if (value.kind === 'regexp' && isEmbeddable(value)) {
    if (method === 'source') return string(value.text.marked({ embedded: true }));
    if (method === 'options') return { kind: 'integer', value: optionBits(value.flags) };
  }
  const kept =
    value.kind === 'string' && Object.hasOwn(TRIMMED, method)
      ? TRIMMED[method]?.exec(value.text.text)?.indices?.[1]
      : undefined;
  return kept && value.kind === 'string' ? string(value.text.slice(...kept)) : undefined;
}

function combine(left: Item, operator: '+' | '|', right: Item): Value | undefined {
  const [a, b] = [left.value, right.value];
  if (a?.kind === 'integer' && b?.kind === 'integer')
    return { kind: 'integer', value: operator === '+' ? a.value + b.value : a.value | b.value };
  if (operator !== '+') return undefined;
  if (a?.kind === 'array' && b?.kind === 'array') return { kind: 'array', items: [...a.items, ...b.items] };
  const textOf = ({ value, unknown }: Item): MappedText => (value?.kind === 'string' ? value.text : unknown);
  return a?.kind === 'string' || (!a && b?.kind === 'string')
    ? string(MappedText.join([textOf(left), textOf(right)]))
    : undefined;
}

function join(items: readonly Item[], separator: Item | undefined, origin: Span): MappedText | undefined {
  const between = separator ? interpolatedText(separator.value, origin) : MappedText.EMPTY;
  return (
    between &&
    joinWith(
      items.map(({ value, unknown }) => interpolatedText(value, origin) ?? unknown),
      between,
    )
  );
}
