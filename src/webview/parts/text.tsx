import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Editor, findEditor } from '../editor/editor.js';
import { NO_PAINT, type Paint } from '../editor/paint.js';
import { answerOf, type Props, type State } from '../store.js';
import { useOverlay } from '../views/registry.js';

function paintOf(state: State): Paint | null {
  const answer = answerOf(state);
  if (!state.result || (state.draft.source === '' && state.result.view !== 'scanner')) return NO_PAINT;
  if (state.result.text !== state.draft.text) return null;
  if (!answer) return NO_PAINT;
  const markers = [
    { at: answer.markers?.cursor, name: 'cursor', title: 'The scanner is here' },
    { at: answer.markers?.stuck, name: 'stuck', title: 'It stops here' },
  ];
  return { ...answer.spans, focus: state.focus, markers };
}

function lineEndsOf(text: string): 'LF' | 'CRLF' | 'Mixed' | undefined {
  if (!text.includes('\r\n')) return text.includes('\n') ? 'LF' : undefined;
  return /(?<!\r)\n/.test(text) ? 'Mixed' : 'CRLF';
}

export function SampleText({ state, store }: Props): JSX.Element {
  const { draft, result, focus, origin } = state;
  const overlay = useOverlay(state)?.text;
  const paint = useMemo(() => overlay ?? paintOf(state), [result, focus, draft.text, draft.source === '', overlay]);
  const lineEnds = useMemo(() => lineEndsOf(draft.text), [draft.text]);
  const [otherName, otherEnd] = lineEnds === 'LF' ? ['CRLF', '\r\n'] : ['LF', '\n'];
  const form = [draft.encoding !== 'UTF-8' && draft.encoding, draft.escapes && 'raw bytes'].filter(Boolean).join(', ');

  const addExample = (kind: 'match' | 'reject'): void => {
    const editor = findEditor('text')?.state;
    const selected = editor?.sliceDoc(editor.selection.main.from, editor.selection.main.to);
    store.send({ type: 'addExample', kind, text: selected || draft.text });
  };
  const exampleButton = (kind: 'match' | 'reject'): JSX.Element => (
    <button
      class="quiet"
      aria-label={`Add as a ${kind} example`}
      title={`Write the text, or the selected part of it, above the regex as an example that it must ${kind}`}
      onClick={() => addExample(kind)}
    >
      + {kind}
    </button>
  );

  return (
    <>
      <div class="bar">
        <h1>Text</h1>
        {form && (
          <button class="link" title="Change the encoding" onClick={() => store.edit({ view: 'encoding' })}>
            {form}
          </button>
        )}
        <span class="spacer" />
        {lineEnds && (
          <button
            class="quiet"
            title={`Switch the line ends to ${otherName}`}
            onClick={() => store.edit({ text: draft.text.replace(/\r?\n/g, otherEnd) })}
          >
            {lineEnds}
          </button>
        )}
        <button
          class="quiet"
          title="Take the text that is selected in the editor"
          onClick={() => store.send({ type: 'useSelection' })}
        >
          Selection
        </button>
        <button class="quiet" title="Take the text of a file" onClick={() => store.send({ type: 'loadFile' })}>
          File…
        </button>
        {origin && origin.status !== 'gone' && (
          <span class="examples">
            {exampleButton('match')}
            {exampleButton('reject')}
          </span>
        )}
      </div>
      <Editor
        id="text"
        label="Text"
        placeholder="Type or paste the text to match"
        showSpaces
        value={draft.text}
        paint={paint}
        onChange={(text) => store.edit({ text })}
      />
    </>
  );
}
