import * as ruby from '@ruby/prism/src/nodes.js';

export const LITERAL_CLASSES = [
  ruby.RegularExpressionNode,
  ruby.InterpolatedRegularExpressionNode,
  ruby.MatchLastLineNode,
  ruby.InterpolatedMatchLastLineNode,
] as const;
