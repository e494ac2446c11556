import { rulePagePath } from '../assets.js';
import { renderDiagnostic } from '../excerpt.js';
import { plural, styled } from '../terminal.js';
import type { Format } from './report.js';

const NOUNS = { error: 'error', warning: 'warning', info: 'note', hint: 'hint' };

export const text: Format = (reports) => {
  const rendered = reports.flatMap(({ path, lines, diagnostics }) =>
    diagnostics.map((each) => renderDiagnostic(each, lines, path)),
  );
  const severities = reports.flatMap(({ diagnostics }) => diagnostics.map(({ severity }) => severity));
  const counts = Object.entries(NOUNS).flatMap(([severity, noun]) => {
    const count = severities.filter((each) => each === severity).length;
    return count > 0 ? plural(count, noun) : [];
  });
  const regexes = reports.reduce((total, report) => total + report.regexes.length, 0);
  const summary = `Checked ${plural(regexes, 'regex', 'regexes')} in ${plural(reports.length, 'file')}: ${counts.join(', ') || 'no problems'}.`;
  const fixed = reports.reduce((total, report) => total + (report.fixed ?? 0), 0);
  const closing = [
    ...(fixed > 0 ? [`Applied ${plural(fixed, 'fix', 'fixes')}.`] : []),
    summary,
    ...(rendered.length > 0 ? [styled('gray', `Each rule is explained in ${rulePagePath('RULE')}`)] : []),
  ];
  return [...rendered, closing.join('\n')].join('\n\n');
};
