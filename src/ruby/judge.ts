import type { RubyRunner } from './protocol.js';

/** An example comment. It has a regex and a subject, or else a fault. */
export interface ExampleToRun {
  kind: 'match' | 'reject';
  /** The string as it is written. */
  written: string;
  regex?: { source: string; flags: string };
  subject?: { text: string; escapes: boolean };
  fault?: string;
}

export interface Verdict {
  /** `errored` means that Ruby gave no yes or no. */
  status: 'passed' | 'failed' | 'errored';
  message: string;
}

export async function judgeExample(
  example: ExampleToRun,
  ruby: Pick<RubyRunner, 'run'>,
  timeout: number,
): Promise<Verdict> {
  const { kind, regex, subject, written, fault } = example;
  if (fault !== undefined || !regex || !subject) return { status: 'errored', message: fault ?? '' };
  try {
    const { matched, error, list } = await ruby.run({
      source: regex.source,
      flags: regex.flags,
      text: subject.text,
      form: { encoding: 'UTF-8', conversion: 'encode', escapes: subject.escapes },
      query: { view: 'verdict' },
      timeout,
    });
    if (error) return { status: 'errored', message: `${error.class}: ${error.message}` };
    if (matched === (kind === 'match')) return { status: 'passed', message: '' };
    const message = matched
      ? `The regex should reject ${written}, but matches ${list?.rows[0]?.cells[0]} in it.`
      : `The regex should match ${written}, but does not.`;
    return { status: 'failed', message };
  } catch (failure) {
    return { status: 'errored', message: (failure as Error).message };
  }
}
