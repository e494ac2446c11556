const ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\f': 'f', '\v': 'v', '\x1b': 'e' };

/** The text as a double-quoted Ruby string, with all that is invisible spelled out. */
export function quoteText(text: string): string {
  const escaped = text.replace(/["\\]|#(?=[{$@])|(?! )[\p{C}\p{Z}]/gu, (character) => {
    if ('"\\#'.includes(character)) return `\\${character}`;
    const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return `\\${ESCAPES[character] ?? (hex.length > 4 ? `u{${hex}}` : `u${hex.padStart(4, '0')}`)}`;
  });
  return `"${escaped}"`;
}
