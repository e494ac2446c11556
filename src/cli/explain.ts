import stringWidth from 'string-width';
import { diagnose, isSerious } from '../service/diagnose.js';
import type { Regex, RubyDocument } from '../service/document.js';
import { explain as explainRegex, plainText, type Phrase } from '../service/explain/explain.js';
import { balancedCode } from '../service/explain/part.js';
import { Lines } from '../service/lines.js';
import { parseLiteral } from '../service/literal.js';
import { loadAnalyzer } from './assets.js';
import { Failure, readArguments, RUBY_HELP, rubyOption, type Command } from './command.js';
import { renderDiagnostic } from './excerpt.js';
import { explainText } from './explain-text.js';
import { printable, styled } from './terminal.js';
import { currentRuby } from './workspace.js';

export const explain: Command = {
  name: 'explain',
  summary: 'Say in plain English what a regex matches',
  usage: 'explain LITERAL [--text TEXT] [--ruby VERSION]',
  help: `  LITERAL         A regex as Ruby code writes it: '/\\d+/i' or '%r{a/b}'.
  --text TEXT     Also run it on this text, and say why if it does not match.
  --ruby VERSION  ${RUBY_HELP}`,

  async run(args) {
    const { values, positionals } = readArguments(args, { ruby: { type: 'string' }, text: { type: 'string' } });
    const [literal, another] = positionals;
    if (literal === undefined || another !== undefined)
      throw new Failure("explain takes one regex, in quotes: ruby-regex explain '/\\d+/i'");
    const analyzer = await loadAnalyzer();
    const ruby = rubyOption(values.ruby) ?? (await currentRuby(analyzer));
    const { document, regex } = parseLiteral(analyzer, literal, ruby);
    const diagnostics = diagnose(document);
    const rendered = diagnostics.map((each) => renderDiagnostic(each, new Lines(document.text)));
    console.log([...sectionsFor(document, regex), ...rendered].join('\n\n'));
    if (values.text !== undefined) {
      const { section, matched } = await explainText(regex, values.text);
      console.log(`\n${section}`);
      return matched ? 0 : 1;
    }
    return diagnostics.some(isSerious) ? 1 : 0;
  },
};

function words(phrase: Phrase): string {
  return printable(plainText(phrase));
}

function table(rows: readonly (readonly [left: string, right: string])[]): string[] {
  const width = rows.reduce((widest, [left]) => Math.max(widest, stringWidth(printable(left))), 0);
  return rows
    .map(
      ([left, right]) => styled('cyan', printable(left)) + ' '.repeat(width + 2 - stringWidth(printable(left))) + right,
    )
    .map((row) => row.trimEnd());
}

/** Longer code would push the words aside, and cut short it would tell nothing. */
const LONGEST_CODE = 28;

function sectionsFor(document: RubyDocument, regex: Regex): string[] {
  const { summary, outline, examples, groups, flags, notes } = explainRegex(document, regex);
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [[styled('bold', title), ...lines.map((line) => `  ${line}`)].join('\n')] : [];
  const rows = outline.flatMap(({ depth, span, heading, phrase }, index): [string, string][] => {
    const indentation = '  '.repeat(depth);
    const hasLinesUnder = (outline[index + 1]?.depth ?? 0) > depth;
    const code = hasLinesUnder ? undefined : balancedCode(regex, span, LONGEST_CODE);
    const comment: [string, string][] = heading ? [['', indentation + styled('gray', printable(`# ${heading}`))]] : [];
    return phrase.length > 0 ? [...comment, [code ?? '', indentation + words(phrase)]] : comment;
  });
  const groupRows = groups.map(({ number, name, code, example }): [string, string] => [
    `${number} ${name ?? ''}`.trim(),
    printable([name ? undefined : code, example && `takes ${example}`].filter(Boolean).join('  ')),
  ]);
  return [
    ...(summary.length > 0 ? [words(summary)] : []),
    ...section('Pattern', table(rows)),
    ...section(
      regex.holes.length > 0 ? 'Examples, if the interpolations are plain text' : 'Examples',
      examples.map((text) => printable(text)),
    ),
    ...section('Groups', table(groupRows)),
    ...section('Flags', flags.map(words)),
    ...section('Notes', notes.map(words)),
  ];
}
