// How a view follows the user in the pattern box, and leads back there.
import { useEffect, useState } from 'preact/hooks';
import type { Span } from '../engine/ast.js';
import { findEditor } from './editor/editor.js';

/** The offset in the pattern editor that the mouse is on, or else the cursor. */
export function usePatternOffset(): number | undefined {
  const [pointed, setPointed] = useState<number>();
  const [cursor, setCursor] = useState<number>();
  useEffect(() => {
    const editor = findEditor('pattern');
    if (!editor) return;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const point = ({ clientX: x, clientY: y }: MouseEvent): void => {
      const at = editor.posAtCoords({ x, y }) ?? 0;
      setPointed(x < (editor.coordsAtPos(at)?.left ?? 0) ? at - 1 : at);
    };
    const follow = (): void => {
      const { from } = editor.state.selection.main;
      setCursor(editor.hasFocus ? Math.min(from, editor.state.doc.length - 1) : undefined);
    };
    editor.dom.addEventListener('mousemove', point, options);
    editor.dom.addEventListener('mouseleave', () => setPointed(undefined), options);
    editor.dom.addEventListener('keydown', () => setPointed(undefined), options);
    for (const name of ['keyup', 'mouseup', 'focusin', 'focusout']) editor.dom.addEventListener(name, follow, options);
    return () => listening.abort();
  }, []);
  return pointed ?? cursor;
}

export function selectInPattern({ start, end }: Span): void {
  const editor = findEditor('pattern');
  editor?.dispatch({ selection: { anchor: start, head: end }, scrollIntoView: true });
  editor?.focus();
}
