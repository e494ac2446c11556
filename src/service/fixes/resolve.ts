import type { Fix } from '../../rules/rule.js';
import type { Regex, RubyDocument } from '../document.js';
import { applyEdits, type Edit } from '../edit.js';
import { editableSpan, spellingsFor } from './spelling.js';
import { regexAfter, tryEdits } from './try-edits.js';

export type { Fix };

/**
 * The edits to the file that carry out a fix. Undefined unless the edited file gives just the pattern
 * that the fix asks for: removing the class in `/id[#]{2}/`, for one, would make an interpolation.
 */
export function resolveFix(document: RubyDocument, regex: Regex | undefined, fix: Fix): Edit[] | undefined {
  if (!regex) return fix.codeEdits && tryEdits(document, fix.codeEdits) ? [...fix.codeEdits] : undefined;
  const { patternEdits = [], codeEdits = [], flags = regex.flags } = fix;
  const spans = patternEdits.flatMap(({ span }) => editableSpan(regex, span) ?? []);
  const flagEdits = flags !== regex.flags && regex.delimiters ? [{ span: regex.delimiters.flags, text: flags }] : [];
  if (spans.length < patternEdits.length) return undefined;

  const wanted = applyEdits(regex.source, patternEdits);
  for (const spell of spellingsFor(regex)) {
    const edits = [
      ...spans.map((span, index) => ({ span, text: spell(patternEdits[index]?.text ?? '') })),
      ...flagEdits,
      ...codeEdits,
    ];
    const after = regexAfter(document, regex, edits);
    if (!after || after.parsed.errors.length > regex.parsed.errors.length) continue;
    // An edit to the code, such as adding Regexp.escape, is meant to change what the pattern becomes.
    if (codeEdits.length > 0 && patternEdits.length === 0) return edits;
    const isSameRegex = !fix.keepsMeaning || after.parsed.encoding === regex.parsed.encoding;
    if (after.source === wanted && after.flags === flags && after.holes.length === regex.holes.length && isSameRegex)
      return edits;
  }
  return undefined;
}
