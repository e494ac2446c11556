import type { Diagnostic } from '../../src/service/diagnose.js';
import type { RubyDocument } from '../../src/service/document.js';
import { applyEdits } from '../../src/service/edit.js';
import { resolveFix } from '../../src/service/fixes/resolve.js';

/** The code after one of a diagnostic's fixes. Undefined if it has no such fix, or the fix cannot be made. */
export function fixed(document: RubyDocument, diagnostic: Diagnostic, index = 0) {
  const fix = diagnostic.fixes?.[index];
  const edits = fix && resolveFix(document, diagnostic.regex, fix);
  return edits && applyEdits(document.text, edits);
}
