import { countWhile } from '../engine/search.js';

/** Both start at 1. A column counts UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  positionOf(offset: number): Position {
    const line = countWhile(this.starts, (start) => start <= offset);
    return { line, column: offset - (this.starts[line - 1] ?? 0) + 1 };
  }

  /** Without its line end. */
  textOf(line: number): string {
    return this.text.slice(this.starts[line - 1], this.starts[line]).replace(/\r?\n$/, '');
  }
}

export function lineStartAt(text: string, offset: number): number {
  return offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
}

export function indentationAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))?.[0] ?? '';
}

/** The line end that the text uses. */
export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}
