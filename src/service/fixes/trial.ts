import type { Regex, RubyDocument } from '../document.js';
import { applyEdits, type Edit } from '../edit.js';

/** Parses the file as the edits would leave it. Undefined if that breaks its syntax, or adds or loses a regex. */
export function tryEdits(document: RubyDocument, edits: readonly Edit[]): RubyDocument | undefined {
  const edited = document.withText(applyEdits(document.text, edits));
  const isSound =
    edited.regexes.length === document.regexes.length && edited.tree.errors.length <= document.tree.errors.length;
  return isSound ? edited : undefined;
}

/** What the edits would make of one regex, if they leave the file sound. */
export function regexAfter(document: RubyDocument, regex: Regex, edits: readonly Edit[]): Regex | undefined {
  return tryEdits(document, edits)?.regexes[document.regexes.indexOf(regex)];
}
