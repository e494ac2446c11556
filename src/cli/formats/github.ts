import { hostedPath, rangeOf, type Format } from './report.js';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' };

const escape = (text: string, signs: RegExp): string =>
  text.replace(signs, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);

/** Workflow commands, which GitHub Actions shows as annotations. */
export const github: Format = (reports) =>
  reports
    .flatMap(({ location, repository, lines, diagnostics }) =>
      diagnostics.map((diagnostic) => {
        const { line, column, endLine, endColumn } = rangeOf(diagnostic, lines);
        // GitHub takes columns only for an annotation on one line.
        const columns = line === endLine ? { col: column, endColumn } : {};
        const properties = Object.entries({
          file: hostedPath(location, repository),
          line,
          endLine,
          ...columns,
          title: diagnostic.rule,
        });
        const list = properties.map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`).join(',');
        const related = diagnostic.related.map(
          (place) => `\n${hostedPath(place.location, repository)}:${place.line}: ${place.message}`,
        );
        return `::${COMMANDS[diagnostic.severity]} ${list}::${escape(diagnostic.message + related.join(''), /[%\r\n]/g)}`;
      }),
    )
    .join('\n');
