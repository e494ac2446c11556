import { describeChange, publicPartOf, type Change } from '../service/compare.js';
import { loadAnalyzer } from './assets.js';
import { Failure, readArguments, RUBY_HELP, rubyOption, type Command } from './command.js';
import { readPattern } from './pattern-argument.js';
import { styled } from './terminal.js';
import { currentRuby } from './workspace.js';

export const compare: Command = {
  name: 'compare',
  summary: 'Show which strings an edit to a regex gains and loses',
  usage: 'compare OLD NEW [--sample TEXT]… [--json] [--ruby VERSION]',
  help: `  OLD, NEW        Regexes as Ruby code writes them: '/\\d+/i' or '%r{a/b}'.
  --sample TEXT   A string of your own to try first. Can be given several times.
  --json          Print the relation and the strings as JSON.
  --ruby VERSION  ${RUBY_HELP}

The exit status is 0 if both accept the same strings and no other match was found, and else 1.`,

  async run(args) {
    const { values, positionals } = readArguments(args, {
      sample: { type: 'string', multiple: true },
      json: { type: 'boolean' },
      ruby: { type: 'string' },
    });
    const [old, edited, another] = positionals;
    if (old === undefined || edited === undefined || another !== undefined)
      throw new Failure("compare takes two regexes, in quotes: ruby-regex compare '/\\A\\d+\\z/' '/^\\d+$/'");
    const analyzer = await loadAnalyzer();
    const ruby = rubyOption(values.ruby) ?? (await currentRuby(analyzer));
    const change = describeChange(
      readPattern(analyzer, old, ruby, 'old regex'),
      readPattern(analyzer, edited, ruby, 'new regex'),
      { ruby, samples: values.sample },
    );
    const { relation, matchesDiffer } = change.comparison;
    console.log(values.json ? JSON.stringify(publicPartOf(change.comparison)) : renderChange(change).join('\n'));
    return relation === 'same' && matchesDiffer.length === 0 ? 0 : 1;
  },
};

export function renderChange({ comparison, summary, details }: Change): string[] {
  const width = Math.max(0, ...details.map(({ label }) => label.length));
  return [
    `${styled('bold', comparison.relation)}: ${summary}`,
    ...details.flatMap(({ label, items }) =>
      items.map((item, row) => `  ${(row === 0 ? label : '').padEnd(width)}  ${item}`),
    ),
  ];
}
