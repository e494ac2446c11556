import type { Query, Request, RubyRunner, RunFailure } from '../../ruby/protocol.js';
import type { Draft } from '../../server/protocol.js';
import type { Outcome, RunMessage } from '../../webview/messages.js';

export function queryFor(draft: Draft, view: Query['view']): Query {
  const {
    position,
    limit,
    method,
    using,
    replacement,
    pairs,
    block,
    invert,
    chomp,
    rules,
    steps,
    fixedAnchor,
    expression,
  } = draft;
  switch (view) {
    case 'match':
      return { view, position };
    case 'split':
      return { view, limit };
    case 'replace':
    case 'gsub':
      return { view, method, using, replacement, pairs, block };
    case 'lines':
      return { view, invert, chomp };
    case 'scanner':
      return { view, rules, steps, fixedAnchor };
    case 'ruby':
      return { view, expression };
    default:
      return { view };
  }
}

/** Puts the page's question to Ruby. */
export async function outcomeOf(
  draft: Draft,
  { source, view, page, cases }: RunMessage,
  { runner, runtime, timeout }: { runner: RubyRunner; runtime: 'bundled' | 'project'; timeout: number },
  signal: AbortSignal,
): Promise<Outcome> {
  const { flags, text, encoding, conversion, escapes } = draft;
  const request: Request = {
    source,
    flags,
    text,
    form: { encoding, conversion, escapes },
    query: queryFor(draft, view),
    cases: cases?.all,
    page,
    timeout,
  };
  try {
    return { answer: await runner.run(request, signal), runtime };
  } catch (error) {
    const { reason = 'crash', message } = error as RunFailure;
    return { failure: { reason, message } };
  }
}
