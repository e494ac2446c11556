import { prose, type Phrase } from '../engine/describe/phrase.js';

/** A code span that holds any text as it is. */
export function codeSpan(text: string): string {
  const line = text.replace(/[\n\r\u2028\u2029]/g, ' ');
  const fence = '`'.repeat((line.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0) + 1);
  const padding = line.trim() && /^[` ]|[` ]$/.test(line) ? ' ' : '';
  return line ? fence + padding + line + padding + fence : '';
}

export function toMarkdown(phrase: Phrase): string {
  return phrase
    .map((part) => (typeof part === 'string' ? part.replace(/[\\`*_[\]<>&~|]/g, '\\$&') : codeSpan(part.code)))
    .join('');
}

/** Our own wording, in which backticks mark code. */
export function proseToMarkdown(text: string): string {
  return toMarkdown(prose(text));
}

/** Our own Markdown, for an editor that would show its signs. */
export function toPlainText(markdown: string): string {
  return markdown.replace(
    /\\([^])|(`+)(.+?)(?<!`)\2(?!`)|\*\*/g,
    (_, escaped?: string, _fence?: string, code?: string) => escaped ?? code?.replace(/^ (.*\S.*) $/, '$1') ?? '',
  );
}
