import type { Answer, Query } from '../../ruby/protocol.js';
import type { Draft } from '../../service/tester/draft.js';
import type { HostMessage, RunMessage } from '../../webview/messages.js';
import type { Studies } from '../../webview/studies.js';
import { pause } from '../services.js';
import type { ChosenRuby } from './rubies.js';
import { outcomeOf } from './run.js';
import type { Inquiry } from './studies/inquiry.js';
import { whyNot } from './studies/mismatch.js';
import { confirmedStrings } from './studies/strings.js';
import { timings } from './studies/timing.js';
import { stepsOf } from './studies/trace.js';

/** No study starts between two keystrokes, where it would hold up the next highlights. */
const STUDY_DELAY_MS = 200;
/** In these the spans are not the pattern's matches in the whole text. */
const OTHER_SPANS: Query['view'][] = ['lines', 'scanner', 'ruby'];

/** The messages that answer a run: Ruby's outcome at once, and then each study. The page never runs our matcher. */
export async function* repliesTo(
  message: RunMessage,
  draft: Draft,
  ruby: ChosenRuby & Pick<Inquiry, 'projectRuby'>,
  signal: AbortSignal,
): AsyncGenerator<HostMessage> {
  const { id, source, view, study } = message;
  const outcome = await outcomeOf(draft, message, ruby, signal);
  const answer = 'answer' in outcome ? outcome.answer : undefined;
  const canStudy = source !== '' && answer?.error?.stage !== 'pattern';
  const wanted = {
    mismatch: draft.text !== '' && findsNothing(view, answer),
    trace: study === 'trace',
    strings: study === 'strings' || draft.text === '',
    timing: study === 'timing',
  };
  const coming = (Object.keys(wanted) as (keyof Studies)[]).filter((name) => canStudy && wanted[name]);
  yield { type: 'outcome', id, outcome, coming };
  if (coming.length > 0) await pause(STUDY_DELAY_MS);

  const inquiry = { ...ruby, draft, trial: { source, flags: draft.flags, text: draft.text }, answer, signal };
  for (const name of coming) {
    if (signal.aborted) return;
    if (name === 'mismatch') yield { type: 'study', id, found: { mismatch: await whyNot(inquiry) } };
    else if (name === 'trace') yield { type: 'study', id, found: { trace: stepsOf(inquiry) } };
    else if (name === 'strings') yield { type: 'study', id, found: { strings: await confirmedStrings(inquiry) } };
    else for await (const timing of timings(inquiry)) yield { type: 'study', id, found: { timing } };
  }
}

function findsNothing(view: Query['view'], answer: Answer | undefined): boolean {
  if (!answer || answer.error || OTHER_SPANS.includes(view)) return false;
  // `match` may start past a match.
  return (view === 'match' ? answer.count : answer.spans.count) === 0;
}
