import { createReadStream } from 'node:fs';
import type { Answer, Query, Request, RubyRunner, RunFailure } from '../ruby/protocol.js';
import { MOST_FILE_BYTES, TEXT_LIMIT } from '../ruby/wire.js';
import { diagnose } from '../service/diagnose.js';
import type { Regex, RubyDocument } from '../service/document.js';
import { Lines } from '../service/lines.js';
import { parseLiteral } from '../service/literal.js';
import { hasUtf8Mark, readSample, readSampleAs, type SampleText } from '../service/tester/sample-file.js';
import { loadAnalyzer } from './assets.js';
import { Failure, readArguments, type Command } from './command.js';
import { renderDiagnostic } from './excerpt.js';
import { causeOf } from '../project/disk.node.js';
import { plural } from '../service/plural.js';
import { TIMEOUT_HELP, timeoutOption, withRuby } from './sandbox.js';
import { printable, styled } from './terminal.js';

export const match: Command = {
  name: 'match',
  summary: 'Run a regex on a text, in real Ruby',
  usage: 'match LITERAL [FILE] [--json] [--gsub REPLACEMENT] [--encoding NAME] [--keep-bom] [--timeout MS]',
  help: `  LITERAL             A regex as Ruby code writes it: '/\\d+/i' or '%r{a/b}'.
  FILE                The text: UTF-8, or UTF-16 with a byte-order mark. The default is standard input.
  --json              Print the character offsets of each match and its groups.
  --gsub REPLACEMENT  Print just the text, with each match replaced as by String#gsub.
  --encoding NAME     Read the text in this encoding, or as bytes with BINARY.
  --keep-bom          Keep a byte-order mark at the start of UTF-8 text, as File.read does.
  --timeout MS        ${TIMEOUT_HELP}`,

  async run(args) {
    const { values, positionals } = readArguments(args, {
      json: { type: 'boolean' },
      gsub: { type: 'string' },
      encoding: { type: 'string' },
      'keep-bom': { type: 'boolean' },
      timeout: { type: 'string' },
    });
    const [literal, file, another] = positionals;
    if (literal === undefined || another !== undefined)
      throw new Failure("match takes one regex, in quotes, and at most one file: ruby-regex match '/\\d+/' notes.txt");
    if (values.json && values.gsub !== undefined) throw new Failure('Give --json or --gsub, not both.');
    const timeout = timeoutOption(values.timeout);
    const query: Query =
      values.gsub === undefined
        ? { view: 'offsets', values: !values.json }
        : { view: 'gsub', replacement: values.gsub };

    return withRuby(async (ruby) => {
      ruby.warmUp();
      const { document, regex } = parseLiteral(await loadAnalyzer(), literal);
      requireRunnable(regex);
      const bytes = await readInput(file);
      const { text: unmarked, escapes } = decode(bytes, file, values.encoding);
      const isMarked = hasUtf8Mark(bytes) && /^utf-?8$/i.test(values.encoding ?? 'UTF-8');
      const text = isMarked && values['keep-bom'] ? MARK + unmarked : unmarked;
      const form = { encoding: escapes ? 'BINARY' : 'UTF-8', conversion: 'force_encoding', escapes } as const;
      const request = { source: regex.source, flags: regex.flags, text, form, query, timeout };
      const answer = await ruby.run(request).catch(explainFailure);
      if (answer.error) throw new Failure(describeError(answer.error, document));
      for (const warning of answer.warnings) console.error(`ruby-regex: warning: ${printable(warning)}`);
      if (isMarked && !values['keep-bom'] && (await markMatters(ruby, request)))
        console.error(`ruby-regex: warning: ${MARK_WARNING}`);
      if (answer.after) process.stdout.write(answer.after.text, escapes ? 'latin1' : 'utf8');
      else console.log(values.json ? asJson(answer) : asText(answer, new Lines(text)));
      return (answer.matched ?? answer.spans.count > 0) ? 0 : 1;
    });
  },
};

const MARK = '\ufeff';
const MARK_WARNING =
  'The text starts with a byte-order mark, which was dropped. File.read keeps it, and the matches then differ. ' +
  'Read the file with the mode "r:bom|utf-8", or see that answer with --keep-bom.';

/** Whether the mark does more than move each match on by one character. */
async function markMatters(ruby: RubyRunner, request: Request): Promise<boolean> {
  const offsetsIn = async (text: string, shift: number): Promise<string> => {
    const { error, spans } = await ruby
      .run({ ...request, text, query: { view: 'offsets', values: false } })
      .catch(explainFailure);
    return error ? error.class : Array.from(spans.chars, (offset) => (offset < 0 ? 'nil' : offset - shift)).join();
  };
  return (await offsetsIn(request.text, 0)) !== (await offsetsIn(MARK + request.text, 1));
}

function requireRunnable({ pattern, source, delimiters, flagsKnown }: Regex): void {
  const [hole] = pattern.holes;
  if (delimiters?.closed === false) throw new Failure(`The regex lacks its closing ${printable(delimiters.closer)}.`);
  if (hole)
    throw new Failure(
      `The value of ${printable(source.slice(hole.start, hole.end))} is not known. Write it into the pattern.`,
    );
  if (!flagsKnown) throw new Failure("The regex's options are not known. Write it as a literal.");
}

const nameOf = (file: string | undefined): string =>
  file === undefined || file === '-' ? 'standard input' : printable(file);

async function readInput(file: string | undefined): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (file === undefined || file === '-'
      ? process.stdin
      : createReadStream(file)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if ((size += chunk.length) > MOST_FILE_BYTES) throw new Error(`It is larger than the limit of ${TEXT_LIMIT}.`);
    }
  } catch (error) {
    throw new Failure(`Cannot read ${nameOf(file)}. ${causeOf(error)}`);
  }
  return Buffer.concat(chunks);
}

function decode(bytes: Uint8Array, file: string | undefined, encoding: string | undefined): SampleText {
  const sample = encoding === undefined ? readSample(bytes) : readSampleAs(bytes, encoding);
  if (sample && 'text' in sample) return sample;
  const cause = sample
    ? `${sample.cause} Name its encoding, as with --encoding Windows-1252, UTF-16LE or BINARY.`
    : `It is not valid in ${JSON.stringify(encoding)}, or that encoding is not known.`;
  throw new Failure(`Cannot read ${nameOf(file)}. ${cause}`);
}

function explainFailure(failure: RunFailure): never {
  const advice =
    failure.reason === 'timeout'
      ? ' The match timed out: the pattern may backtrack without end. --timeout allows more time.'
      : '';
  throw new Failure(printable(failure.message) + advice);
}

function describeError(error: NonNullable<Answer['error']>, document: RubyDocument): string {
  const located =
    error.stage === 'pattern' ? diagnose(document).find(({ severity }) => severity === 'error') : undefined;
  const raised = `${error.class}: ${printable(error.message)}`;
  return located ? `${raised}\n${renderDiagnostic(located, new Lines(document.text))}` : raised;
}

function asJson({ spans: { count, width, chars } }: Answer): string {
  const matches = Array.from({ length: count }, (_, span) => ({
    offsets: Array.from({ length: width }, (_, group) => {
      const at = (span * width + group) * 2;
      return chars[at] === -1 ? null : [chars[at], chars[at + 1]];
    }),
  }));
  return JSON.stringify({ matches });
}

function asText({ spans: { count, width, chars, units }, list, names, version }: Answer, lines: Lines): string {
  const rows = (list?.rows ?? []).flatMap(({ cells }, span) => {
    const { line, column } = lines.positionOf(units[span * width * 2] ?? 0);
    return cells.map((cell, group) => {
      const at = (span * width + group) * 2;
      const label =
        group === 0
          ? styled('bold', `${line}:${column}`)
          : styled('cyan', `  ${group} ${printable(names[group] ?? '')}`.trimEnd());
      return `${label}  ${printable(cell)}${chars[at] === -1 ? '' : styled('gray', `  ${chars[at]}...${chars[at + 1]}`)}`;
    });
  });
  return [...rows, `${count === 0 ? 'No match' : plural(count, 'match', 'matches')} (Ruby ${version})`].join('\n');
}
