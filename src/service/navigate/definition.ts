import type { Span } from '../../engine/ast.js';
import { fileSpanOf } from '../../source/regex.js';
import type { RubyDocument } from '../document.js';
import {
  aroundCursor,
  groupsMeantBy,
  groupsReferredToBy,
  groupUseAt,
  nodesAt,
  referrerIn,
  spanOfReferrer,
  type GroupTarget,
} from './targets.js';

export interface Definition {
  /** The reference under the cursor. */
  from: Span;
  /** The whole group. */
  target: Span;
  /** Its name, or its opening bracket. */
  selection: Span;
}

export function definitions(document: RubyDocument, cursor: number): Definition[] {
  return aroundCursor(cursor, (offset) => {
    const use = groupUseAt(document, offset);
    if (use) return groupsMeantBy(use).map((target) => definition(use.whole, target));
    const place = nodesAt(document, offset);
    const referrer = place && referrerIn(place.path, place.at);
    if (!place || !referrer) return [];
    const from = fileSpanOf(place.regex, spanOfReferrer(referrer));
    if (referrer.reference.number === 0) return [{ from, target: place.regex.span, selection: place.regex.span }];
    return groupsReferredToBy(place.regex, referrer).map((target) => definition(from, target));
  });
}

/** A group that is interpolated is defined where it is written. */
function definition(from: Span, { regex, group }: GroupTarget): Definition {
  const written = (span: Span): Span => regex.pattern.toOrigin(span) ?? fileSpanOf(regex, span);
  const [selection, opening, closing] = [
    written(group.name ?? group.opening),
    written(group.opening),
    written({ start: group.end - 1, end: group.end }),
  ];
  return {
    from,
    target: { start: Math.min(opening.start, selection.start), end: Math.max(closing.end, selection.end) },
    selection,
  };
}
