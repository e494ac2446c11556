import { h, type JSX, type RefObject } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Span } from '../../engine/ast.js';
import { buildDiagram } from '../../engine/diagram/diagram.js';
import { DIAGRAM_CSS, type SvgElement } from '../../engine/diagram/svg.js';
import { findEditor } from '../editor/editor.js';
import { Hint } from '../parts/controls.js';
import { useWidth } from '../use-width.js';
import type { View, ViewProps } from './view.js';

// A sheet made in code needs no exception in the security policy.
const sheet = new CSSStyleSheet();
sheet.replaceSync(DIAGRAM_CSS);
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];

/** Outer parts come before those in them. */
function partsOf({ span, children }: SvgElement): Span[] {
  return [...(span ? [span] : []), ...(typeof children === 'string' ? [] : children.flatMap(partsOf))];
}

function draw({ tag, attributes, children, span }: SvgElement, parts: Map<Span, number>): JSX.Element {
  const contents = typeof children === 'string' ? children : children.map((child) => draw(child, parts));
  return h(tag, { ...attributes, 'data-part': span && parts.get(span) }, contents);
}

/** The offset in the pattern editor that the mouse is on, or else the cursor. */
function usePatternOffset(): number | undefined {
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

/** Lights one part without drawing the diagram again. */
function useLitPart(frame: RefObject<HTMLElement>, part: number, picture: unknown): void {
  useLayoutEffect(() => {
    const element = frame.current?.querySelector(`[data-part="${part}"]`);
    element?.setAttribute('data-lit', '');
    if (!frame.current?.matches(':hover')) element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    return () => element?.removeAttribute('data-lit');
  }, [part, picture]);
}

function Railroad({ state, store }: ViewProps): JSX.Element {
  const { pattern } = state;
  const frame = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);
  const { parts, picture } = useMemo(() => {
    const diagram = buildDiagram(pattern.source, pattern.parsed, { width });
    const spans = partsOf(diagram);
    return { parts: spans, picture: draw(diagram, new Map(spans.map((span, index) => [span, index]))) };
  }, [pattern, width]);

  const offset = usePatternOffset() ?? -1;
  const chosen = parts.findIndex((part) => part === state.part);
  const holdsOffset = (part: Span): boolean => {
    const { start, end } = pattern.toShown(part);
    return start <= offset && offset < end;
  };
  useLitPart(frame, chosen < 0 ? parts.findLastIndex(holdsOffset) : chosen, picture);

  const choose = (part: Span | undefined): void => void (part !== state.part && store.show({ part }));
  const partAt = ({ target }: Event): Span | undefined =>
    parts[Number((target as Element).closest('[data-part]')?.getAttribute('data-part') ?? -1)];
  const select = (part: Span | undefined): void => {
    const editor = findEditor('pattern');
    if (!part || !editor) return;
    const { start, end } = pattern.toShown(part);
    editor.dispatch({ selection: { anchor: start, head: end }, scrollIntoView: true });
    editor.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const to = { ArrowRight: chosen + 1, ArrowLeft: chosen - 1, Home: 0, End: parts.length - 1 }[event.key];
    if (to === undefined && event.key !== 'Enter') return;
    event.preventDefault();
    if (to === undefined) select(parts[chosen]);
    else choose(parts[to] ?? parts[chosen]);
  };

  return (
    <div
      id="diagram"
      ref={frame}
      role="group"
      aria-label="Diagram. The arrow keys go through its parts, and Enter selects one in the pattern."
      tabIndex={0}
      onMouseOver={(event) => choose(partAt(event))}
      onMouseLeave={() => choose(undefined)}
      onBlur={() => choose(undefined)}
      onClick={(event) => select(partAt(event))}
      onKeyDown={onKeyDown}
    >
      {picture}
    </div>
  );
}

export const diagram: View = {
  id: 'diagram',
  title: 'Diagram',
  about: 'The pattern as a railroad diagram',
  query: 'matches',
  standsAlone: true,
  ignoresText: true,
  overlay: ({ part }) => part && { pattern: [{ ...part, name: 'current', reveal: true }] },
  Body(props) {
    const { source } = props.state.pattern;
    if (source === '') return <Hint text="Type a pattern above." />;
    return (
      <>
        <div class="bar">
          <Hint text="Click a part to select it in the pattern." />
          <span class="spacer" />
          <button class="secondary" onClick={() => props.store.send({ type: 'exportDiagram', source })}>
            Export SVG…
          </button>
        </div>
        <Railroad {...props} />
      </>
    );
  },
};
