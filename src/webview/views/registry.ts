import type { Draft } from '../../service/tester/draft.js';
import { encoding } from './encoding.js';
import { lines } from './lines.js';
import { match, matches } from './match.js';
import { reference } from './reference.js';
import { regexp } from './regexp.js';
import { replace } from './replace.js';
import { ruby } from './ruby.js';
import { scan } from './scan.js';
import { scanner } from './scanner.js';
import { split } from './split.js';
import type { View } from './view.js';

export const VIEWS: readonly View[] = [
  matches,
  match,
  scan,
  split,
  replace,
  lines,
  scanner,
  regexp,
  encoding,
  ruby,
  reference,
];

export function viewOf(draft: Draft): View {
  return VIEWS.find(({ id }) => id === draft.view) ?? matches;
}
