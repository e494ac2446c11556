import { annotation } from './annotation.js';
import { hostedPath, rangeOf, type Format } from './report.js';

const LEVELS = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' };

export const github: Format = (reports) =>
  reports
    .flatMap(({ location, repository, lines, diagnostics }) =>
      diagnostics.map((diagnostic) => {
        const { line, column, endLine, endColumn } = rangeOf(diagnostic, lines);
        // GitHub takes columns only for an annotation on one line.
        const columns = line === endLine && { col: column, endColumn };
        const properties = {
          file: hostedPath(location, repository),
          line,
          endLine,
          ...columns,
          title: diagnostic.rule,
        };
        const related = diagnostic.related.map(
          (place) => `\n${hostedPath(place.location, repository)}:${place.line}: ${place.message}`,
        );
        return annotation(LEVELS[diagnostic.severity], properties, diagnostic.message + related.join(''));
      }),
    )
    .join('\n');
