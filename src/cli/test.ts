import { judgeExample } from '../ruby/judge.js';
import { UnreadableCode } from '../service/document.js';
import { exportExamples, FRAMEWORKS, type NamedDocument } from '../service/examples/export.js';
import { EXAMPLE_MARK, findExamples } from '../service/examples/find.js';
import { Lines } from '../service/lines.js';
import { plural } from '../service/plural.js';
import { loadAnalyzer } from './assets.js';
import { Failure, readArguments, type Command } from './command.js';
import { TIMEOUT_HELP, timeoutOption, withRuby } from './sandbox.js';
import { findTargets } from './targets.js';
import { printable, styled } from './terminal.js';
import { indexedProjectOf, openWorkspace, sourceOf } from './workspace.js';

export const test: Command = {
  name: 'test',
  summary: 'Run the examples that stand in comments above regexes',
  usage: `test [PATH…] [--export ${FRAMEWORKS.join('|')}] [--timeout MS]`,
  help: `  PATH           A file, or a folder to search. The default is the current folder.
  --export NAME  Print the examples as a test file instead of running them.
  --timeout MS   ${TIMEOUT_HELP}

An example is a comment such as # ruby-regex:match "2026-12-20" or # ruby-regex:reject "x".`,

  async run(args) {
    const { values, positionals } = readArguments(args, { export: { type: 'string' }, timeout: { type: 'string' } });
    const framework = FRAMEWORKS.find((name) => name === values.export?.toLowerCase());
    if (values.export !== undefined && !framework)
      throw new Failure(`--export takes ${FRAMEWORKS.join(' or ')}, not ${JSON.stringify(values.export)}.`);
    const timeout = timeoutOption(values.timeout);
    const { files, unreadable } = await readFiles(positionals.length > 0 ? positionals : ['.']);

    if (framework && files.length > 0) process.stdout.write(exportExamples(files, framework));
    const failures = framework ? 0 : await runExamples(files, timeout);
    if (unreadable.length > 0) throw new Failure(unreadable.join('\n'));
    if (framework && files.length === 0) throw new Failure('There are no examples to export.');
    return failures > 0 ? 1 : 0;
  },
};

async function readFiles(paths: string[]): Promise<{ files: NamedDocument[]; unreadable: string[] }> {
  const workspace = openWorkspace(await loadAnalyzer(), paths);
  const files: NamedDocument[] = [];
  const unreadable: string[] = [];
  for (const { name, location } of await findTargets(workspace, paths)) {
    try {
      const text = await workspace.savedText(location);
      if (!EXAMPLE_MARK.test(text)) continue;
      const [project, { ruby }] = [await indexedProjectOf(workspace, location), await workspace.settingsOf(location)];
      const document = project.analyze(sourceOf(location, text, ruby));
      if (findExamples(document).length > 0) files.push({ name, document });
    } catch (error) {
      if (!(error instanceof UnreadableCode)) throw error;
      unreadable.push(printable(`Cannot read ${name}. ${error.message}`));
    }
  }
  return { files, unreadable };
}

/** Gives the number that did not pass. */
function runExamples(files: readonly NamedDocument[], timeout: number): Promise<number> {
  return withRuby(async (ruby) => {
    const counts = { passed: 0, failed: 0, errored: 0 };
    for (const { name, document } of files) {
      const lines = new Lines(document.text);
      for (const example of findExamples(document)) {
        const { status, message } = await judgeExample(example, ruby, timeout);
        counts[status]++;
        if (status === 'passed') continue;
        const place = styled('bold', `${printable(name)}:${lines.positionOf(example.span.start).line}`);
        console.log(`${place}: ${styled('red', status === 'failed' ? 'failed' : 'error')}: ${printable(message)}`);
      }
    }
    const total = counts.passed + counts.failed + counts.errored;
    const errored = counts.errored > 0 ? `, ${counts.errored} could not run` : '';
    console.log(
      total === 0
        ? 'No examples found.'
        : `${plural(total, 'example')}: ${counts.passed} passed, ${counts.failed} failed${errored}`,
    );
    return total - counts.passed;
  });
}
