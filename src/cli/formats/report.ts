import path from 'node:path';
import type { Diagnostic } from '../../service/diagnose.js';
import type { Regex } from '../../service/document.js';
import type { Lines } from '../../service/lines.js';

/** What `check` found in one file. It holds no syntax tree, so that thousands of them stay small. */
export interface FileReport {
  path: string;
  lines: Lines;
  regexes: Pick<Regex, 'kind' | 'source' | 'flags' | 'span'>[];
  diagnostics: Diagnostic[];
  /** How many fixes `--fix` applied. */
  fixed?: number;
  /** Why the fixes could not be written. */
  fixFailure?: string;
}

export type Format = (reports: readonly FileReport[]) => string;

export function rangeOf(
  { span }: Diagnostic,
  lines: Lines,
): Record<'line' | 'column' | 'endLine' | 'endColumn', number> {
  const end = lines.positionOf(span.end);
  return { ...lines.positionOf(span.start), endLine: end.line, endColumn: end.column };
}

/** Relative to the current folder where it lies below that, and with forward slashes, as code hosts want it. */
export function portablePath(file: string): string {
  const relative = path.relative('.', file);
  return (relative.split(path.sep)[0] === '..' ? path.resolve(file) : relative).replaceAll(path.sep, '/');
}
