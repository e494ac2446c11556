import type { MappedText } from '../mapped-text.js';

export interface StringValue {
  kind: 'string';
  text: MappedText;
}

export interface RegexpValue {
  kind: 'regexp';
  text: MappedText;
  /** Undefined if the options are worked out only when the code runs. */
  flags: string | undefined;
  /** A string of options for `Regexp.new` that has letters other than `imx`. */
  rejectedOptions?: MappedText;
}

/** What an expression is certain to give. A string or regexp can still have unknown stretches. */
export type Value =
  | StringValue
  | RegexpValue
  | { kind: 'symbol'; text: MappedText }
  | { kind: 'integer'; value: number }
  | { kind: 'boolean'; value: boolean }
  | { kind: 'nil' }
  | { kind: 'array'; items: Item[] };

/** An argument or array element. `unknown` is the text to stand for it where `value` is not known. */
export interface Item {
  value: Value | undefined;
  unknown: MappedText;
}

/** The value with each text in it changed. */
export function withTexts(value: Value, change: (text: MappedText) => MappedText): Value {
  if (value.kind === 'array') {
    const items = value.items.map((item) => ({
      value: item.value && withTexts(item.value, change),
      unknown: change(item.unknown),
    }));
    return { ...value, items };
  }
  return 'text' in value ? { ...value, text: change(value.text) } : value;
}
