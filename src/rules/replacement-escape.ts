import type { Regex } from '../source/regex.js';
import type { Finding, Rule } from './rule.js';
import { covers, writtenSet } from './support/characters.js';
import { insert } from './support/edits.js';
import { nodesOf } from './support/nodes.js';
import { backslashAt, replacementsOf, writtenAt } from './support/replacements.js';

const EFFECTS: Record<string, string> = {
  "'": "`\\'` inserts the text after the match, not a backslash and a quote",
  '`': 'a backslash and a backtick insert the text before the match',
  '&': '`\\&` inserts the match itself, not a backslash and an ampersand',
  '+': '`\\+` inserts the last group, not a backslash and a plus sign',
  '\\': '`\\\\` inserts one backslash, so this changes nothing',
};

export const replacementEscape: Rule = {
  id: 'replacement-escape',
  severity: 'warning',
  *check(regex, file): Generator<Finding> {
    for (const { text } of replacementsOf(regex, file)) {
      if (!text?.text.includes('\\')) continue;
      for (const { 1: sign = '', index } of text.text.matchAll(/\\([^])/g)) {
        const effect = EFFECTS[sign];
        const span = writtenAt(text, { start: index, end: index + 2 });
        const severity = effect && span && judge(regex, sign, text.text);
        if (!span || !severity) continue;
        // In quotes of either kind, two backslashes give one.
        const isRaw = backslashAt(file, span) === '\\' && /<<[~-]?'/.test(file.text.slice(regex.span.end, span.start));
        const more = (isRaw ? '\\' : '\\\\').repeat(sign === '\\' ? 2 : 1);
        yield {
          span,
          message: `In a replacement ${effect}. Double the backslashes, or use a block, whose result is taken as it is.`,
          severity,
          fixes: [{ title: 'Insert a real backslash', keepsMeaning: false, codeEdits: [insert(span.start, more)] }],
        };
      }
    }
  },
};

/** A replacement that escapes the very character that the regex finds was meant to put a backslash before it. */
function judge(regex: Regex, sign: string, replacement: string): Finding['severity'] {
  const code = sign.charCodeAt(0);
  const characters = nodesOf(regex, 'Character');
  const isLookedFor = characters.some(({ value }) => value === code);
  if (sign === "'" || sign === '`') return isLookedFor ? 'warning' : 'info';
  const [only, another] = regex.parsed.root.alternatives.flatMap(({ elements }) => elements);
  const set = only && !another ? writtenSet(only) : undefined;
  return set && isLookedFor && covers([[code, code]], set) && replacement.length === 2 ? 'warning' : undefined;
}
