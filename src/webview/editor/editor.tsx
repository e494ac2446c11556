import { history, historyKeymap, isolateHistory, standardKeymap } from '@codemirror/commands';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightWhitespace, keymap, placeholder as showPlaceholder } from '@codemirror/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { exactText } from './exact-text.js';
import { NO_PAINT, painter, setPaint, type Paint } from './paint.js';

interface EditorProps {
  label: string;
  value: string;
  /** Without it the editor is read-only. */
  onChange?: (value: string) => void;
  id?: string;
  placeholder?: string;
  /** Null leaves the colours as they are. */
  paint?: Paint | null;
  showSpaces?: boolean;
}

/** The view of the editor with that `id`. */
export function findEditor(id: 'pattern' | 'text'): EditorView | null {
  const element = document.getElementById(id);
  return element && EditorView.findFromDOM(element);
}

const nonce = (): string => document.querySelector<HTMLScriptElement>('script[nonce]')?.nonce ?? '';

export function Editor(props: EditorProps): JSX.Element {
  const { label, value, id, placeholder, paint = NO_PAINT, showSpaces } = props;
  const element = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>();
  const shown = useRef(value);
  const onChange = useRef(props.onChange);
  onChange.current = props.onChange;

  useLayoutEffect(() => {
    const extensions: Extension = [
      EditorView.cspNonce.of(nonce()),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.lineWrapping,
      EditorState.readOnly.of(!onChange.current),
      history(),
      keymap.of([...standardKeymap, ...historyKeymap]),
      exactText,
      showSpaces ? highlightWhitespace() : [],
      painter,
      placeholder ? showPlaceholder(placeholder) : [],
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (docChanged && !transactions.some((transaction) => transaction.isUserEvent('given')))
          onChange.current?.((shown.current = state.doc.toString()));
      }),
    ];
    view.current = new EditorView({ doc: value, extensions, parent: element.current ?? undefined });
    return () => view.current?.destroy();
  }, []);

  useLayoutEffect(() => {
    if (shown.current === value) return;
    const changes = { from: 0, to: shown.current.length, insert: value };
    shown.current = value;
    view.current?.dispatch({ changes, userEvent: 'given', annotations: isolateHistory.of('full') });
  });

  useLayoutEffect(() => {
    if (!paint) return;
    // The view must not leave the cursor of someone who is typing.
    const mark = view.current?.hasFocus ? undefined : paint.marks?.find(({ reveal }) => reveal);
    const scroll = mark ? [EditorView.scrollIntoView(Math.min(mark.start, value.length))] : [];
    view.current?.dispatch({ effects: [setPaint.of(paint), ...scroll] });
  }, [paint]);

  // VS Code would act on a key a second time, as by undoing twice.
  const keepHandledKey = (event: KeyboardEvent): void => {
    if (event.defaultPrevented) event.stopPropagation();
  };
  return <div class="editor" id={id} ref={element} onKeyDown={keepHandledKey} />;
}
