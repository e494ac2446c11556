import type { Span } from '../engine/ast.js';
import { parsePattern, type ParseResult } from '../engine/parse.js';
import type { Draft } from '../service/tester/draft.js';
import type { Origin } from './messages.js';

export interface Field {
  code: string;
  /** Undefined until the code or the user gives one. */
  value: string | undefined;
}

/** The pattern as Ruby gets it, with a value in place of each interpolation. */
export class FilledPattern {
  readonly source: string = '';
  readonly fields: Field[] = [];
  private readonly fills: { shown: Span; filled: Span }[] = [];
  private parseResult?: ParseResult;

  constructor(
    private readonly draft: Pick<Draft, 'source' | 'flags' | 'values'>,
    interpolations: Origin['interpolations'] = [],
  ) {
    const shown = draft.source;
    for (let at = 0; at < shown.length;) {
      const found = interpolations.find(({ code }) => shown.startsWith(code, at));
      if (!found) {
        const length = shown[at] === '\\' ? 2 : 1;
        this.source += shown.slice(at, (at += length));
        continue;
      }
      const { code } = found;
      const value = draft.values.find((given) => given.code === code)?.value ?? found.value;
      if (!this.fields.some((field) => field.code === code)) this.fields.push({ code, value });
      const start = this.source.length;
      this.source += value ?? '';
      this.fills.push({ shown: { start: at, end: (at += code.length) }, filled: { start, end: this.source.length } });
    }
  }

  get parsed(): ParseResult {
    return (this.parseResult ??= parsePattern(this.source, this.draft.flags));
  }

  /** The editor's pattern that would make `source` become `changed`. Undefined if that touches an interpolation. */
  rewrittenAs(changed: string): string | undefined {
    let [start, end] = [0, this.source.length];
    const growth = changed.length - end;
    while (start < end && this.source[start] === changed[start]) start++;
    while (end > Math.max(start, start - growth) && this.source[end - 1] === changed[end + growth - 1]) end--;
    if (this.fills.some(({ filled }) => filled.start < end && start < filled.end)) return undefined;
    const before = this.fills.findLast(({ filled }) => filled.end <= start);
    const shift = before ? before.shown.end - before.filled.end : 0;
    const { source } = this.draft;
    return source.slice(0, start + shift) + changed.slice(start, end + growth) + source.slice(end + shift);
  }

  /** Where a span of `source` is in the pattern editor. A part of a value stands for all of its interpolation. */
  toShown({ start, end }: Span): Span {
    const before = this.fills.findLast(({ filled }) => filled.start <= start);
    const last = this.fills.findLast(({ filled }) => filled.start < end);
    return {
      start: !before
        ? start
        : start < before.filled.end
          ? before.shown.start
          : before.shown.end + start - before.filled.end,
      end: !last ? end : last.shown.end + Math.max(0, end - last.filled.end),
    };
  }
}
