import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import { RULES } from '../../service/configuration.js';
import { rulePagePath } from '../assets.js';
import { portablePath, rangeOf, type Format } from './report.js';

const LEVELS = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };

function uriOf(file: string): string {
  const portable = portablePath(file);
  return path.isAbsolute(portable) ? pathToFileURL(file).href : portable.split('/').map(encodeURIComponent).join('/');
}

/** SARIF 2.1.0, in whose messages `](` would make a link. */
export const sarif: Format = (reports) => {
  const used = RULES.filter(({ id }) => reports.some(({ diagnostics }) => diagnostics.some(({ rule }) => rule === id)));
  const rules = used.map(({ id, severity }) => {
    const page = readFileSync(rulePagePath(id), 'utf8');
    return { id, help: { text: page, markdown: page }, defaultConfiguration: { level: LEVELS[severity] } };
  });
  const results = reports.flatMap((report) =>
    report.diagnostics.map((diagnostic) => {
      const { line, column, endLine, endColumn } = rangeOf(diagnostic, report.lines);
      const region = { startLine: line, startColumn: column, endLine, endColumn };
      return {
        ruleId: diagnostic.rule,
        ruleIndex: used.findIndex(({ id }) => id === diagnostic.rule),
        level: LEVELS[diagnostic.severity],
        message: { text: diagnostic.message.replace(/\](?=\()/g, '\\]') },
        locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(report.path) }, region } }],
      };
    }),
  );
  const run = { tool: { driver: { name: 'ruby-regex', version, rules } }, columnKind: 'utf16CodeUnits', results };
  return JSON.stringify(
    { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] },
    null,
    2,
  );
};
