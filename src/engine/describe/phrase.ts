/** Text to be shown as code. All of a user's text is this, so it can never be taken for markup. */
export interface Code {
  code: string;
}

/** English with bits of code in it. */
export type Phrase = readonly (string | Code)[];

/** Builds a phrase. An interpolated string becomes code; a number or a phrase stays as it is. */
export function say(words: TemplateStringsArray, ...values: readonly (string | number | Phrase)[]): Phrase {
  return words.flatMap((text, index) => {
    const value = values[index] ?? [];
    return [
      text,
      ...(typeof value === 'string' ? [{ code: value }] : typeof value === 'number' ? [String(value)] : value),
    ];
  });
}

/** A phrase from our own wording, in which backticks mark code. */
export function prose(text: string): Phrase {
  return text.split('`').map((part, index) => (index % 2 ? { code: part } : part));
}

/** "a, b or c", cut short after `most` items. */
export function listOf(items: readonly Phrase[], conjunction: string, most = 8): Phrase {
  const shown = items.length > most ? [...items.slice(0, most - 1), [`${items.length - most + 1} more`]] : items;
  return shown.flatMap((item, index) =>
    index === 0 ? item : [index === shown.length - 1 ? ` ${conjunction} ` : ', ', ...item],
  );
}

export function plainText(phrase: Phrase, mark: (code: string) => string = (code) => `\`${code}\``): string {
  return phrase.map((part) => (typeof part === 'string' ? part : mark(part.code))).join('');
}

/** One line of at most `most` characters. */
export function shorten(text: string, most: number): string {
  const characters = Array.from(text.slice(0, most * 20).replace(/\s*[\n\r]\s*/g, ' '));
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('');
}
