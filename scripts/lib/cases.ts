import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { PatternCase, Verdict } from './verdict.js';

/** A line of a `.jsonl` file of cases. */
export interface RecordedCase extends PatternCase, Verdict {
  valid: boolean;
  linear?: boolean;
  text?: string;
  offsets?: ([number, number] | null)[] | null;
}

export function readCases(folder: string): Map<string, RecordedCase[]> {
  const files = readdirSync(folder).filter((name) => name.endsWith('.jsonl'));
  if (files.length === 0) throw new Error(`${folder} holds no .jsonl file.`);
  const linesOf = (file: string): string[] =>
    readFileSync(path.join(folder, file), 'utf8')
      .split('\n')
      .filter((line) => line.trim());
  return new Map(files.sort().map((file) => [file, linesOf(file).map((line) => JSON.parse(line) as RecordedCase)]));
}
