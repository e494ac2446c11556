import type { JSX } from 'preact';
import { answerOf, type Props, type State } from '../store.js';
import { summaryOfCases } from '../verdicts.js';
import { viewOf, VIEWS } from '../views/registry.js';
import { counted, number } from '../words.js';
import { IconButton, Message, Prose } from './controls.js';
import { Raised } from './facts.js';
import { FirstSample } from './use-string.js';

const MARK_WARNING =
  'The file starts with a byte-order mark, which was dropped. `File.read` keeps it, and the matches then differ. ' +
  'Read the file with the mode `"r:bom|utf-8"`, or see that answer here.';

function summaryOf(state: State): string {
  const answer = answerOf(state);
  if (!state.result) return state.ruby ? '' : 'Starting Ruby…';
  if (!answer || answer.error) return 'No result';
  if (state.cases && state.draft.source !== '') return summaryOfCases(state);
  const own = VIEWS.find(({ query }) => query === state.result?.view)?.summary?.(answer, state.draft);
  if (own !== undefined) return own;
  if (state.draft.source === '') return 'No pattern yet';
  if (answer.stopped) return `The first ${number(answer.spans.count)} matches; there are more`;
  return answer.spans.count === 0 ? 'No match' : counted(answer.spans.count, 'match', 'matches');
}

/** How the run went, and which Ruby says so. */
export function Status({ state, store }: Props): JSX.Element {
  const { draft, notice, result, pending, ruby } = state;
  const error = answerOf(state)?.error;
  const failure = result && 'failure' in result.outcome ? result.outcome.failure : undefined;
  const openSettings = (): void => store.send({ type: 'openSettings' });
  return (
    <>
      <div class={pending ? 'bar status pending' : 'bar status'}>
        <span id="summary" role="status">
          {summaryOf(state)}
        </span>
        {state.explanations.mismatch && viewOf(state.draft).standsAlone && (
          <button class="link why" onClick={() => store.edit({ view: 'matches' })}>
            Why?
          </button>
        )}
        <span class="spacer" />
        {ruby && (
          <button
            class="quiet"
            id="ruby"
            title="The Ruby that answered. Click for the settings."
            onClick={openSettings}
          >
            {ruby}
          </button>
        )}
      </div>
      <FirstSample state={state} store={store} />
      {state.explanations.markMatters && draft.droppedMark && (
        <Message tone="warning">
          <IconButton icon="close" label="Dismiss" onClick={() => store.edit({ droppedMark: false })} />
          <p>
            <Prose text={MARK_WARNING} />{' '}
            <button class="link" onClick={() => store.edit({ text: `\ufeff${draft.text}`, droppedMark: false })}>
              Keep the mark
            </button>
          </p>
        </Message>
      )}
      {state.explanations.otherRuby?.difference && (
        <Message tone="warning">
          {state.explanations.otherRuby.difference}{' '}
          {state.explanations.otherRuby.canSwitch && (
            <button
              class="link"
              title="Sets rubyRegex.tester.rubyPath to ruby"
              onClick={() => store.send({ type: 'useProjectRuby' })}
            >
              Use the project’s Ruby
            </button>
          )}
        </Message>
      )}
      {notice && (
        <Message tone={notice.tone}>
          <IconButton icon="close" label="Dismiss" onClick={() => store.show({ notice: undefined })} />
          {notice.text}
        </Message>
      )}
      {error && error.stage !== 'pattern' && (
        <Message tone="error">
          <Raised error={error} />
        </Message>
      )}
      {failure && (
        <Message tone="error">
          {failure.message}{' '}
          {failure.reason === 'timeout' &&
            (result?.view === 'ruby'
              ? 'The code or the pattern took too long. '
              : 'The pattern may backtrack without end on this text. ')}
          {failure.reason !== 'too-large' && (
            <span class="actions">
              <button class="link" onClick={() => store.turnTo(state.page)}>
                Run again
              </button>
              {failure.reason === 'timeout' && state.draft.view !== 'timing' && result?.view !== 'ruby' && (
                <button class="link" onClick={() => store.edit({ view: 'timing' })}>
                  Timing
                </button>
              )}
              {failure.reason !== 'crash' && (
                <button class="link" onClick={openSettings}>
                  Settings
                </button>
              )}
            </span>
          )}
        </Message>
      )}
    </>
  );
}
