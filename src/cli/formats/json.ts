import { rangeOf, type Format } from './report.js';

export const json: Format = (reports) => {
  const files = reports.map(({ path, lines, regexes, diagnostics }) => ({
    path,
    regexes: regexes.map(({ kind, source, flags, span }) => ({ kind, source, flags, ...lines.positionOf(span.start) })),
    diagnostics: diagnostics.map((each) => ({
      rule: each.rule,
      severity: each.severity,
      message: each.message,
      ...rangeOf(each, lines),
    })),
  }));
  return JSON.stringify({ files });
};
