import { RUBY_VERSIONS } from '../engine/version.js';
import { changing, insert, reparsed } from './support/edits.js';
import { encloses, nodesOf, quoted } from './support/nodes.js';
import { patternRule } from './support/pattern-rule.js';

export const caseInsensitiveLookbehind = patternRule(
  'case-insensitive-lookbehind',
  'warning',
  function* (regex, dialect) {
    const lookbehinds = nodesOf(regex, 'Lookaround').filter(({ direction }) => direction === 'behind');
    if (lookbehinds.length === 0 || regex.parsed.encoding !== 'US-ASCII' || regex.flags.includes('n')) return;
    if (!regex.flags.includes('i') && !nodesOf(regex, 'OptionGroup').some(({ on }) => on.includes('i'))) return;
    // Ruby compiles an ASCII pattern again, as UTF-8, when it first meets other text.
    const asUnicode = { ...regex, flags: `${regex.flags}u` };
    for (const error of reparsed(asUnicode, dialect, [])?.errors ?? []) {
      const lookbehind = lookbehinds.findLast((each) => encloses(each, error));
      if (!lookbehind || !error.message.includes('look-behind')) continue;
      const edits = [insert(lookbehind.start, '(?-i:'), insert(lookbehind.end, ')')];
      const accepting = RUBY_VERSIONS.slice(RUBY_VERSIONS.indexOf(dialect.ruby) + 1).find(
        (ruby) => reparsed(asUnicode, { ruby, encoding: dialect.encoding }, [])?.errors.length === 0,
      );
      yield {
        span: error,
        message: `This regex raises RegexpError (${error.message}) on text that is not ASCII, such as "é": under \`i\`, ${quoted(regex, error)} can match texts of different lengths, as \`ss\` matches \`ß\`.${accepting ? ` Ruby ${accepting} accepts it.` : ''}`,
        fixes: [changing('Make the lookbehind case-sensitive', ...edits)],
      };
    }
  },
);
