import type { Regex } from '../../source/regex.js';
import type { RubyFile } from '../../source/ruby-file.js';

/** What decides how a pattern is read. */
export type Dialect = Pick<RubyFile, 'ruby' | 'encoding'>;

type Work<Result> = (regex: Regex, dialect: Dialect) => Result;

/** Shares the result of `work` among equal patterns, in any file and after any edit. It must not rest on their place. */
export function oncePerPattern<Result extends object>(work: Work<Result>): Work<Result> {
  const resultsByMakeUp = (): Map<string, Result> => new Map();
  return (regex, dialect) => {
    const results = regex.memo.of(resultsByMakeUp);
    const makeUp = makeUpOf(regex);
    let result = results.get(makeUp);
    if (!result) results.set(makeUp, (result = work(regex, dialect)));
    return result;
  };
}

/** How a pattern is put together. `/ab/` and `/a#{B}/` can have the same text, and yet other findings. */
function makeUpOf({ pattern: { pieces }, flagsKnown }: Regex): string {
  const [first] = pieces;
  if (flagsKnown && pieces.length === 1 && first?.kind === 'verbatim' && !first.via && !first.embedded) return 'plain';
  return (
    flagsKnown +
    pieces.map(({ kind, end, via, embedded, plain }) => `${kind} ${end} ${!via} ${!embedded} ${!plain}`).join()
  );
}
