import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Editor } from '../editor/editor.js';
import type { Paint } from '../editor/paint.js';
import type { FilledPattern } from '../filled-pattern.js';
import type { Overlay } from '../overlay.js';
import type { Focus } from '../editor/paint.js';
import { answerOf, type Props } from '../store.js';
import { useOverlay } from '../views/registry.js';
import { Hint, Message, Prose } from './controls.js';
import { Raised } from './facts.js';

const FLAGS_HELP =
  'i: ignore case\nm: the dot matches a newline\nx: ignore whitespace and # comments\nu, n, e, s: encoding';

function paintOf(pattern: FilledPattern, focus: Focus | undefined, overlay: Overlay | undefined): Paint {
  const { groups, errors, warnings } = pattern.parsed;
  const underlines = (tone: 'error' | 'warning', problems: typeof errors): NonNullable<Paint['underlines']> =>
    problems
      .filter(({ start }) => start < pattern.source.length)
      .map((problem) => ({ ...pattern.toShown(problem), tone, title: problem.message }));
  return {
    width: groups.length + 1,
    units: [-1, -1, ...groups.map((group) => pattern.toShown(group)).flatMap(({ start, end }) => [start, end])],
    marks: overlay?.pattern.map((mark) => ({ ...mark, ...pattern.toShown(mark) })),
    focus: focus && { group: focus.group },
    underlines: [...underlines('error', errors), ...underlines('warning', warnings)],
  };
}

export function Pattern({ state, store }: Props): JSX.Element {
  const { draft, pattern, origin } = state;
  // In the scanner, colours stand for rules.
  const focus = state.result?.view === 'scanner' ? undefined : state.focus;
  const overlay = useOverlay(state);
  const paint = useMemo(() => paintOf(pattern, focus, overlay), [pattern, focus?.group, overlay]);
  const answer = answerOf(state);
  const advice = pattern.parsed.errors.find(({ message }) => answer?.error?.message.startsWith(message))?.advice;
  const missing = pattern.fields.filter(({ value }) => value === undefined);
  const give = (code: string, value: string): void =>
    store.edit({ values: [...draft.values.filter((given) => given.code !== code), { code, value }] });

  return (
    <>
      <div class="literal">
        <span class="slash">/</span>
        <Editor
          id="pattern"
          label="Pattern"
          placeholder="Type a pattern"
          value={draft.source}
          paint={paint}
          onChange={(source) => store.edit({ source })}
        />
        <span class="slash">/</span>
        <input
          class="flags"
          aria-label="Flags"
          placeholder="flags"
          title={FLAGS_HELP}
          spellcheck={false}
          value={draft.flags}
          onInput={(event) => store.edit({ flags: event.currentTarget.value })}
        />
      </div>
      {pattern.fields.map(({ code, value }) => (
        <div class="labelled" key={code}>
          <code title={code}>{code}</code>
          <Editor
            label={`Value of ${code}`}
            placeholder="Its value, as pattern text"
            value={value ?? ''}
            onChange={(given) => give(code, given)}
          />
        </div>
      ))}
      {missing.length > 0 && (
        <Message tone="warning">An interpolation counts as empty until you give its value.</Message>
      )}
      {origin?.flagsKnown === false && (
        <Hint text="The code works out this regex's options when it runs, so check the flags." />
      )}
      {answer?.error?.stage === 'pattern' && (
        <Message tone="error">
          <Raised error={answer.error} />
          {advice && (
            <p>
              <Prose text={advice} />
            </p>
          )}
        </Message>
      )}
      {answer?.warnings.map((warning) => (
        <Message tone="warning" key={warning}>
          Ruby warns: {warning}
        </Message>
      ))}
    </>
  );
}
