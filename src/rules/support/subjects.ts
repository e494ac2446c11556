import * as ruby from '@ruby/prism/src/nodes.js';
import type { RubyFile } from '../../source/ruby-file.js';
import { withoutParentheses } from '../../source/tree.js';
import { matchesOf } from '../../source/uses/matches.js';
import { MOST_TRACED, sourcesOf, yielderOf } from './sources.js';

/**
 * Where the text that a regex checks comes from. A `line` is one line, or is meant to be searched line by line, and
 * `typed` is the answer to a prompt. A `capture` has been looked at by another regex. `own` is the program's option or constant.
 */
export type Origin = 'line' | 'typed' | 'capture' | 'own' | 'request';

const ORIGINS: readonly [Origin, RegExp][] = [
  ['capture', /^\$[1-9~&]|^(::)?Regexp\.last_match\b|\.(named_)?captures\b|^(m|md|match|matches|match_data)\[/],
  ['line', /(\b|_)(lines?|l|gets|chomp|row|out|output|stdout|read|readline|contents?|source|body|message)\b|`/i],
  ['typed', /^(\w+\.)?(ask|input|prompt)\b[( ]/],
  [
    'request',
    /^@?(params(\[[:"']|\.(require|permit|fetch|dig|delete)\b)|(request|req|cookies|headers|session)[.[])|^env\[["']HTTP_/,
  ],
  [
    'own',
    /^(::)?[A-Z]\w*(::[A-Z]\w*)*(\[|\.fetch\b|\.to_s$|$)|^@?(\w+_)?(options?|opts|config\w*|settings?|args|argv)(\[|\.|$)/,
  ],
];

export function originOf(file: RubyFile, expression: ruby.Node, traced = new Set<ruby.Node>()): Origin | undefined {
  const node = withoutParentheses(expression);
  const isMatch =
    node instanceof ruby.CallNode && node.receiver && matchesOf(file).sourceOf(node.receiver).found.length > 0;
  if (isMatch) return 'capture';
  const yielder = yielderOf(file, node)?.name ?? '';
  if (/^(each_line|foreach|scan|g?sub!?)$/.test(yielder)) return /each/.test(yielder) ? 'line' : 'capture';
  const code = file.tree.textOf(node);
  const sources = traced.size < MOST_TRACED && !traced.has(node) ? sourcesOf(file, node).slice(0, MOST_TRACED) : [];
  traced.add(node);
  const origins = new Set(sources.map((source) => originOf(file, source, traced)));
  const named = ORIGINS.find(([, shape]) => shape.test(code))?.[0];
  // A name such as `params` can be given to anything, so what it was assigned counts first.
  const [only] = origins.size === 1 ? origins : [];
  const telling = (['request', 'typed'] as const).find((origin) => origins.has(origin));
  return telling ?? (named === 'line' ? named : (only ?? named));
}
