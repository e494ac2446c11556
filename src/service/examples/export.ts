import type { Regex, RubyDocument } from '../document.js';
import { Lines } from '../lines.js';
import { regexCode, rubyString } from '../tester/ruby-code.js';
import { findExamples, type Example } from './find.js';

export const FRAMEWORKS = ['minitest', 'rspec'] as const;
export type Framework = (typeof FRAMEWORKS)[number];

export interface NamedDocument {
  name: string;
  document: RubyDocument;
}

interface Suite {
  title: string;
  /** Undefined if no example of it can run. */
  code: string | undefined;
  examples: Example[];
}

/** A test file that stands alone, with a copy of each regex. An example that cannot run becomes a failing test. */
export function exportExamples(files: readonly NamedDocument[], framework: Framework): string {
  const suites = files.flatMap(suitesOf);
  const blocks = suites.map(framework === 'minitest' ? minitest : rspec).map((lines) => lines.join('\n'));
  return `${[...(framework === 'minitest' ? ['require "minitest/autorun"'] : []), ...blocks].join('\n\n')}\n`;
}

function suitesOf({ name, document }: NamedDocument): Suite[] {
  const lines = new Lines(document.text);
  const suites = new Map<Regex | Example, Suite>();
  for (const example of findExamples(document)) {
    const key = example.regex ?? example;
    const suite = suites.get(key) ?? {
      title: `${name}:${lines.positionOf(key.span.start).line}`,
      code: undefined,
      examples: [],
    };
    if (example.regex && !example.fault) suite.code = regexCode(example.regex.source, example.regex.flags);
    suite.examples.push(example);
    suites.set(key, suite);
  }
  return [...suites.values()];
}

/** Both frameworks have `describe`, `let` and `it`, and differ in the assertion. */
function describe(
  keyword: string,
  { title, code, examples }: Suite,
  assertion: (example: Example) => string,
): string[] {
  const tests = examples.flatMap((example) => [
    '',
    `  it ${quotedTitle(`${example.kind === 'match' ? 'matches' : 'rejects'} ${example.written}`)} do`,
    `    ${example.fault ? `raise ${rubyString(example.fault)}` : assertion(example)}`,
    '  end',
  ]);
  return [
    `${keyword} ${rubyString(`the regex at ${title}`)} do`,
    ...(code ? [`  let(:regex) { ${code} }`, ...tests] : tests.slice(1)),
    'end',
  ];
}

function quotedTitle(title: string): string {
  return `'${title.replace(/['\\]/g, '\\$&')}'`;
}

function minitest(suite: Suite): string[] {
  return describe(
    'describe',
    suite,
    ({ kind, written }) => `${kind === 'match' ? 'assert' : 'refute'}_match regex, ${written}`,
  );
}

function rspec(suite: Suite): string[] {
  return describe(
    'RSpec.describe',
    suite,
    ({ kind, written }) => `expect(${written}).${kind === 'match' ? 'to' : 'not_to'} match(regex)`,
  );
}
