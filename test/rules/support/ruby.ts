import { askInBatches, realRuby } from '../../../scripts/lib/rubies.js';
import { matchingExamples } from '../../../src/engine/examples/examples.js';
import { Matcher } from '../../../src/engine/match/matcher.js';

export const ruby = await realRuby('3.4');

export interface Pattern {
  source: string;
  flags: string;
}

const COMPILE = `$VERBOSE = nil
  compile = ->(it) { Regexp.new(it["source"], it["flags"].chars.sum { { "i" => 1, "x" => 2, "m" => 4, "n" => 32 }.fetch(_1, 0) }) }`;

/** Whether the pattern matches a string that is given as Ruby code. */
export function rubyMatches({ source, flags }: Pattern, code: string) {
  return ruby.ask<boolean>(`${COMPILE}\ncompile.(input).match?(eval(input["code"]))`, { source, flags, code });
}

/** The value of Ruby code, or the name of what it raises. */
export function valueOf(code: string, from = ruby) {
  return from.ask('$VERBOSE = nil\nbegin\neval(input)\nrescue Exception => error\nerror.class.name\nend', code);
}

const COMPARE = `${COMPILE}
  input.map do |item|
    before, after = compile.(item["before"]), compile.(item["after"])
    offsets = ->(match) { match && (0...match.size).map { match.offset(_1) } }
    letters = item["letters"]
    texts = item["texts"] + (0..item["longest"]).flat_map { letters.repeated_permutation(_1).map(&:join) }
    before.names == after.names ? texts.find { offsets.(before.match(_1)) != offsets.(after.match(_1)) } : "names"
  end`;

/** For each pair, a text on which Ruby gives another match or capture, or null. */
export function differences(pairs: readonly { before: Pattern; after: Pattern }[], letters?: string) {
  const items = pairs.map(({ before, after }) => {
    const matcher = Matcher.parse(before.source, before.flags);
    return {
      before: { source: before.source, flags: before.flags },
      after: { source: after.source, flags: after.flags },
      letters: [...new Set(letters ?? `${before.source}aA1 \n\t-é\u212a`)],
      longest: letters ? 3 : 2,
      texts: matcher ? matchingExamples(matcher, 6) : [],
    };
  });
  return askInBatches<string | null>(ruby, COMPARE, items, 50);
}
