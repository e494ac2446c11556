import { edgeOf, isAnchorFor } from './support/edges.js';
import { changing, replace } from './support/edits.js';
import { nodesOf, quoted } from './support/nodes.js';
import { patternInCodeRule } from './support/pattern-rule.js';
import { routeSegmentOf } from './support/routes.js';

export const anchorInRoute = patternInCodeRule('anchor-in-route', 'warning', function* (regex, file) {
  if (nodesOf(regex, 'Anchor').length === 0 || !/^(\\A|\^)|(\\[zZ]|\$)$/.test(regex.source)) return;
  const anchors = regex.parsed.root.alternatives.flatMap((alternative) =>
    (['start', 'end'] as const).flatMap((side) => {
      const edge = edgeOf(alternative, side);
      return isAnchorFor(edge, side) ? edge : [];
    }),
  );
  // Rails looks only at the two ends of the source.
  const refused = anchors.find(({ start, end }) => start === 0 || end === regex.source.length);
  const route = refused && routeSegmentOf(regex, file);
  if (!route) return;
  yield {
    span: refused,
    message: `Rails raises ArgumentError for ${quoted(regex, refused)} in the constraint on \`:${route.segment}\`. It matches the whole segment anyway, so remove the anchors.`,
    fixes: [changing('Remove the anchors', ...anchors.map((anchor) => replace(anchor, '')))],
  };
});
