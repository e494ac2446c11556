import stringWidth from 'string-width';
import { diagnose, isSerious } from '../service/diagnose.js';
import type { Regex } from '../service/document.js';
import { explain as explainRegex, notesOn, plainText, type Phrase } from '../service/explain/explain.js';
import { Lines } from '../service/lines.js';
import { parseLiteral } from '../service/literal.js';
import { loadAnalyzer } from './assets.js';
import { Failure, readArguments, rubyOption, type Command } from './command.js';
import { renderDiagnostic } from './excerpt.js';
import { explainText } from './explain-text.js';
import { projectRubyOf } from './project.js';
import { printable, styled } from './terminal.js';

export const explain: Command = {
  name: 'explain',
  summary: 'Say in plain English what a regex matches',
  usage: 'explain LITERAL [--text TEXT] [--ruby VERSION]',
  help: `  LITERAL         A regex as Ruby code writes it: '/\\d+/i' or '%r{a/b}'.
  --text TEXT     Also run it on this text, and say why if it does not match.
  --ruby VERSION  The Ruby to judge by. The default is the project's, else 3.4.`,

  async run(args) {
    const { values, positionals } = readArguments(args, { ruby: { type: 'string' }, text: { type: 'string' } });
    const [literal, another] = positionals;
    if (literal === undefined || another !== undefined)
      throw new Failure("explain takes one regex, in quotes: ruby-regex explain '/\\d+/i'");
    const ruby = rubyOption(values.ruby) ?? (await projectRubyOf('.'));
    const { document, regex } = parseLiteral(await loadAnalyzer(), literal, ruby);
    const diagnostics = diagnose(document);
    const rendered = diagnostics.map((each) => renderDiagnostic(each, new Lines(document.text)));
    console.log([...sectionsFor(regex), ...rendered].join('\n\n'));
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
  return rows.map(
    ([left, right]) => styled('cyan', printable(left)) + ' '.repeat(width + 2 - stringWidth(printable(left))) + right,
  );
}

function sectionsFor(regex: Regex): string[] {
  const { outline, groups, flags } = explainRegex(regex);
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [[styled('bold', title), ...lines.map((line) => `  ${line}`)].join('\n')] : [];
  return [
    ...section(
      'Pattern',
      table(outline.map(({ depth, code, phrase }) => ['  '.repeat(depth) + code, '  '.repeat(depth) + words(phrase)])),
    ),
    ...section(
      'Groups',
      table(groups.map(({ number, name, code }) => [`${number} ${name ?? ''}`.trim(), printable(code)])),
    ),
    ...section('Flags', flags.map(words)),
    ...section('Notes', notesOn(regex).map(words)),
  ];
}
