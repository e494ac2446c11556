import type { Answer, Query } from '../../ruby/protocol.js';
import type { Draft } from '../../server/protocol.js';
import type { HostMessage, RunMessage } from '../../webview/messages.js';
import type { Explanations } from '../../webview/explanations.js';
import { pause } from '../pause.js';
import type { ChosenRuby } from './rubies.js';
import { outcomeOf } from './run.js';
import { isPlainText, type Question } from './explanations/question.js';
import { markMatters } from './explanations/byte-order-mark.js';
import { confirmedChange } from './explanations/change.js';
import { reasonsFor, whyNot } from './explanations/mismatch.js';
import { mayDiffer, otherRuby } from './explanations/other-ruby.js';
import { confirmedStrings } from './explanations/strings.js';
import { timings } from './explanations/timing.js';
import { stepsOf } from './explanations/trace.js';

/** No explanation starts between two keystrokes, where it would hold up the next highlights. */
const EXPLANATION_DELAY_MS = 200;
/** In these the spans are not the pattern's matches in the whole text. */
const OTHER_SPANS: Query['view'][] = ['lines', 'scanner', 'ruby'];

/** The messages that answer a run: Ruby's outcome at once, and then each explanation. The page never runs our matcher. */
export async function* repliesTo(
  message: RunMessage,
  whole: Draft,
  ruby: ChosenRuby & Pick<Question, 'projectRuby' | 'ask'>,
  signal: AbortSignal,
): AsyncGenerator<HostMessage> {
  const { id, source, view, explanation, cases } = message;
  const draft = cases ? { ...whole, text: cases.current } : whole;
  const outcome = await outcomeOf(draft, message, ruby, signal);
  const answer = 'answer' in outcome ? outcome.answer : undefined;
  const canExplain = source !== '' && answer?.error?.stage !== 'pattern';
  const unmatched = cases?.all.filter((_, index) => answer?.cases?.[index]?.matches.length === 0) ?? [];
  const wanted = {
    change: message.saved !== undefined,
    translation: explanation === 'translation',
    mismatch: whole.text !== '' && findsNothing(view, answer),
    trace: explanation === 'trace',
    strings: explanation === 'strings' || whole.text === '',
    reasons: unmatched.length > 0,
    markMatters: draft.droppedMark && isPlainText(draft) && draft.text !== '' && whole.text.startsWith(draft.text),
    otherRuby: explanation !== 'timing' && mayDiffer({ ...ruby, answer }),
    timing: explanation === 'timing',
  };
  const coming = (Object.keys(wanted) as (keyof Explanations)[]).filter(
    (name) => wanted[name] && (canExplain || name === 'otherRuby'),
  );
  yield { type: 'outcome', id, outcome, coming };
  if (coming.length > 0) await pause(EXPLANATION_DELAY_MS);

  const question = { ...ruby, draft, attempt: { source, flags: draft.flags, text: draft.text }, answer, signal };
  const { attempt, ask } = question;
  const explainers = {
    change: () => confirmedChange(question, message),
    translation: () => ask('rubyRegex/translate', { source, flags: attempt.flags, ruby: answer?.version }, signal),
    mismatch: () => whyNot(question),
    reasons: () => reasonsFor(question, unmatched),
    markMatters: () => markMatters(question),
    otherRuby: () => otherRuby(question),
    trace: () => stepsOf(question),
    strings: () => confirmedStrings(question),
  } satisfies { [Name in keyof Explanations]: () => Promise<Explanations[Name]> };
  for (const name of coming) {
    if (signal.aborted) return;
    if (name !== 'timing') yield { type: 'explanation', id, found: { [name]: await explainers[name]() } };
    else for await (const timing of timings(question)) yield { type: 'explanation', id, found: { timing } };
  }
}

function findsNothing(view: Query['view'], answer: Answer | undefined): boolean {
  if (!answer || answer.error || OTHER_SPANS.includes(view)) return false;
  // `match` may start past a match.
  return (view === 'match' ? answer.count : answer.spans.count) === 0;
}
