import type { Answer, Query, RubyRunner } from '../../../ruby/protocol.js';
import type { Trial } from '../../../service/mismatch.js';
import type { Draft } from '../../../service/tester/draft.js';

/** What a study has to go on. */
export interface Inquiry {
  draft: Draft;
  /** The draft with its interpolations filled in. */
  trial: Trial;
  /** Ruby's answer to the page's question, if it gave one. */
  answer: Answer | undefined;
  runner: RubyRunner;
  runtime: 'bundled' | 'project';
  timeout: number;
  /** The version that the diagnostics of the regex's file go by. */
  projectRuby: string | undefined;
  signal: AbortSignal;
}

/** Our matcher reads nothing else. */
export function isPlainText({ encoding, escapes }: Draft): boolean {
  return encoding === 'UTF-8' && !escapes;
}

/** Undefined if Ruby raises or runs out of time. */
export async function verdictOn({ runner, timeout, signal }: Inquiry, trial: Trial): Promise<Answer | undefined> {
  const { source, flags, text } = trial;
  const query: Query = { view: 'verdict' };
  const answer = await runner.run({ source, flags, text, query, timeout }, signal).catch(() => undefined);
  return answer?.error ? undefined : answer;
}
