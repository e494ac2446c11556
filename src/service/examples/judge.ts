import type { Example } from './find.js';

/** The part of a Ruby runner that examples need. */
export interface Matcher {
  run(request: {
    source: string;
    flags: string;
    text: string;
    form: { encoding: string; conversion: 'encode'; escapes: boolean };
    query: { view: 'verdict' };
    timeout: number;
  }): Promise<{
    matched?: boolean;
    error?: { class: string; message: string };
    list?: { rows: { cells: string[] }[] };
  }>;
}

export interface Verdict {
  /** `errored` means that Ruby gave no yes or no. */
  status: 'passed' | 'failed' | 'errored';
  message: string;
}

export async function judgeExample(example: Example, ruby: Matcher, timeout: number): Promise<Verdict> {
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
