import { ALL_RULES } from '../rules/all-rules.js';
import type { Finding, Rule, Severity } from '../rules/rule.js';
import type { Regex, RubyDocument } from './document.js';

export type { Severity } from '../rules/rule.js';

export interface Diagnostic extends Finding {
  rule: string;
  severity: Severity;
}

/** The findings of the quick rules, the slow ones or all, in the order of the file. */
export function diagnose(
  document: RubyDocument,
  pace: 'quick' | 'slow' | 'all' = 'all',
  regexes: readonly Regex[] = document.regexes,
): Diagnostic[] {
  const rules = ALL_RULES.filter(({ slow = false }) => pace === 'all' || slow === (pace === 'slow'));
  const diagnostics = new Map<string, Diagnostic>();
  for (const regex of regexes) {
    for (const rule of rules.filter((each) => appliesTo(each, regex))) {
      for (const finding of rule.check(regex, document)) {
        // A regex that is built from another can have the same fault in the same place.
        const key = `${finding.span.start} ${finding.span.end} ${finding.message}`;
        diagnostics.set(key, { severity: rule.severity, ...finding, rule: rule.id });
      }
    }
  }
  return [...diagnostics.values()].sort((a, b) => a.span.start - b.span.start);
}

function appliesTo(rule: Rule, { parsed, delimiters, tooLong }: Regex): boolean {
  return rule.takesInvalid === true || (parsed.errors.length === 0 && delimiters?.closed !== false && !tooLong);
}

/** The one diagnostic of a file that could not be looked into. */
export function unreadableFile(cause: string): Diagnostic {
  return {
    rule: 'unreadable-file',
    severity: 'warning',
    span: { start: 0, end: 0 },
    message: `This file is not checked. ${cause}`,
  };
}
