import type { Regex, RubyDocument } from '../document.js';
import { applyEdits, Refusal, type Edit } from '../edit.js';
import { lineStartAt } from '../lines.js';
import type { Expectation } from '../tester/draft.js';
import { rubyString } from '../tester/ruby-code.js';
import type { SampleText } from '../tester/sample-file.js';
import { findExamples, regexesBelow, type Example } from './find.js';

const LONGEST_EXAMPLE = 2000;

type Reparse = (text: string) => RubyDocument;

/** The edit that puts an example above a regex. `reparse` reads the file as it would then be. */
export function addExample(
  document: RubyDocument,
  regex: Regex,
  kind: Example['kind'],
  subject: SampleText,
  reparse: Reparse,
): Edit {
  const twin = findExamples(document).find((each) => each.regex === regex && each.subject?.text === subject.text);
  if (twin) throw new Refusal(`The regex already has this text as a ${twin.kind} example.`);
  return insertion(document, regex, [{ kind, ...subject }], reparse);
}

/** One edit after which the regex's examples say this of these strings. Its other examples stay. */
export function saveCases(document: RubyDocument, regex: Regex, cases: readonly Expectation[], reparse: Reparse): Edit {
  const { text } = document;
  const own = findExamples(document).filter((each) => each.regex === regex && each.subject?.escapes === false);
  const changes = own.flatMap(({ span, subject, kind: old }): Edit[] => {
    const kind = cases.find((each) => each.text === subject?.text)?.kind ?? old;
    if (kind !== 'none') return [{ span, text: text.slice(span.start, span.end).replace(old, kind) }];
    return [{ span: { start: lineStartAt(text, span.start), end: text.indexOf('\n', span.end) + 1 }, text: '' }];
  });
  const added = cases.flatMap(({ kind, text: string }) =>
    kind === 'none' || own.some(({ subject }) => subject?.text === string)
      ? []
      : { kind, text: string, escapes: false },
  );
  const last = insertion(document, regex, added, reparse);
  const start = Math.min(last.span.start, ...changes.map(({ span }) => span.start));
  const above = applyEdits(text.slice(0, last.span.start), changes);
  return { span: { start, end: last.span.end }, text: above.slice(start) + last.text };
}

function insertion(
  document: RubyDocument,
  regex: Regex,
  examples: readonly (SampleText & Pick<Example, 'kind'>)[],
  reparse: Reparse,
): Edit {
  const { text } = document;
  if (examples.some((each) => each.text.length > LONGEST_EXAMPLE))
    throw new Refusal(
      `An example can have ${LONGEST_EXAMPLE.toLocaleString('en')} characters at most. Select the part of the text that you mean.`,
    );
  let start = lineStartAt(text, regex.span.start);
  // A comment would cut short a line that a backslash continues.
  while (/\\\r?\n$/.test(text.slice(Math.max(0, start - 3), start))) start = lineStartAt(text, start - 1);
  const place = regexesBelow(document, start).indexOf(regex) + 1;
  const indent = /^[ \t]*/.exec(text.slice(start, regex.span.start))?.[0] ?? '';
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const comments = examples.map(
    ({ kind, text: string, escapes }) =>
      `${indent}# ruby-regex:${kind}${place > 1 ? `[${place}]` : ''} ${rubyString(string, escapes)}${lineEnd}`,
  );
  const edit = { span: { start, end: start }, text: comments.join('') };
  if (examples.length === 0) return edit;

  const added = findExamples(reparse(applyEdits(text, [edit]))).find(
    ({ span }) => span.start === start + indent.length,
  );
  if (added?.regex?.span.start !== regex.span.start + edit.text.length)
    throw new Refusal('No comment can stand above this regex, since the line starts inside a string or a template.');
  if (added.fault) throw new Refusal(`The example could not be run. ${added.fault}`);
  return edit;
}
