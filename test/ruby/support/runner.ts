import { inProject } from '../../../scripts/lib/project.js';
import type { Query, Request, RubyRunner } from '../../../src/ruby/protocol.js';
import { nodeWorkers } from '../../../src/ruby/spawn.node.js';
import { WorkerRunner } from '../../../src/ruby/worker-runner.js';

export const builtWorkers = nodeWorkers(inProject('dist'));
export const bundledRuby = () => new WorkerRunner(builtWorkers);

export { loadDriver } from '../../../scripts/lib/ruby-image.js';

/** The time-out is long, so that a busy machine fails no test. */
export function ask(runner: RubyRunner, source: string, text: string, query: Query, more: Partial<Request> = {}) {
  return runner.run({ source, flags: '', text, query, timeout: 60_000, ...more });
}

export const factsOf = (answer) => answer.sections.flatMap(({ facts }) => facts);

/** What each line of Ruby gave. */
export const valuesOf = (answer) =>
  Object.fromEntries(factsOf(answer).map(({ code, value, error }) => [code, value ?? error?.class]));

export const REPLACE = {
  view: 'replace',
  method: 'gsub',
  using: 'string',
  replacement: '',
  pairs: [],
  block: '',
} as const;
export const SCANNER = { view: 'scanner', rules: [], steps: [], fixedAnchor: false } as const;
export const RUNAWAY = { source: String.raw`\A(\d+,?)+;\1\z`, text: `${'1'.repeat(60)};` };
