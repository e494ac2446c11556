import { useMemo } from 'preact/hooks';
import type { Draft } from '../../service/tester/draft.js';
import { mismatchOverlay, type Overlay } from '../overlay.js';
import type { State } from '../store.js';
import { debuggerView } from './debugger.js';
import { diagram } from './diagram.js';
import { encoding } from './encoding.js';
import { javascript } from './javascript.js';
import { lines } from './lines.js';
import { match, matches } from './match.js';
import { outline } from './outline.js';
import { reference } from './reference.js';
import { regexp } from './regexp.js';
import { replace } from './replace.js';
import { ruby } from './ruby.js';
import { scan } from './scan.js';
import { scanner } from './scanner.js';
import { split } from './split.js';
import { strings } from './strings.js';
import { timing } from './timing.js';
import type { Section, View } from './view.js';

const alone = (view: View): Section => ({ ...view, views: [view] });

export const SECTIONS: readonly Section[] = [
  alone(matches),
  {
    id: 'methods',
    title: 'Methods',
    about: 'match, scan, split, gsub, grep and StringScanner',
    views: [match, scan, split, replace, lines, scanner],
  },
  {
    id: 'explain',
    title: 'Explain',
    about: 'An outline, the debugger, a diagram, samples and timing',
    views: [outline, debuggerView, diagram, strings, timing],
  },
  {
    id: 'inspect',
    title: 'Inspect',
    about: 'The Regexp, encodings, any Ruby expression, and JavaScript',
    views: [regexp, encoding, ruby, javascript],
  },
  alone(reference),
];

export const VIEWS: readonly View[] = SECTIONS.flatMap(({ views }) => views);

export function viewOf(draft: Draft): View {
  return VIEWS.find(({ id }) => id === draft.view) ?? matches;
}

/** What the open view lights in the editors, or else where the best attempt failed. */
export function useOverlay(state: State): Overlay | undefined {
  const { draft, explanations, pending, step, part } = state;
  return useMemo(
    () => viewOf(draft).overlay?.(state) ?? mismatchOverlay(state),
    [draft, explanations, pending, step, part],
  );
}
