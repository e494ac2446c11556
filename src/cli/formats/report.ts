import type { Diagnostic } from '../../service/diagnose.js';
import type { Regex } from '../../service/document.js';
import type { Lines } from '../../service/lines.js';

/** What `check` found in one file. It holds no syntax tree, so that thousands of them stay small. */
export interface FileReport {
  path: string;
  lines: Lines;
  regexes: Pick<Regex, 'kind' | 'source' | 'flags' | 'span'>[];
  diagnostics: Diagnostic[];
}

export type Format = (reports: readonly FileReport[]) => string;

export function rangeOf(
  { span }: Diagnostic,
  lines: Lines,
): Record<'line' | 'column' | 'endLine' | 'endColumn', number> {
  const end = lines.positionOf(span.end);
  return { ...lines.positionOf(span.start), endLine: end.line, endColumn: end.column };
}
