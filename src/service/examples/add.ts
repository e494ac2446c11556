import type { Regex, RubyDocument } from '../document.js';
import { applyEdits, Refusal, type Edit } from '../edit.js';
import { rubyString } from '../tester/ruby-code.js';
import type { SampleText } from '../tester/sample-file.js';
import { findExamples, regexesBelow, type Example } from './find.js';

const LONGEST_EXAMPLE = 2000;

/** The edit that puts an example above a regex. `reparse` reads the file as it would then be. */
export function addExample(
  document: RubyDocument,
  regex: Regex,
  kind: Example['kind'],
  subject: SampleText,
  reparse: (text: string) => RubyDocument,
): Edit {
  const { text } = document;
  if (subject.text.length > LONGEST_EXAMPLE)
    throw new Refusal(
      `An example can have ${LONGEST_EXAMPLE.toLocaleString('en')} characters at most. Select the part of the text that you mean.`,
    );
  const twin = findExamples(document).find((each) => each.regex === regex && each.subject?.text === subject.text);
  if (twin) throw new Refusal(`The regex already has this text as a ${twin.kind} example.`);

  const lineStart = (offset: number): number => (offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0);
  let start = lineStart(regex.span.start);
  // A comment would cut short a line that a backslash continues.
  while (/\\\r?\n$/.test(text.slice(Math.max(0, start - 3), start))) start = lineStart(start - 1);
  const place = regexesBelow(document, start).indexOf(regex) + 1;
  const indent = /^[ \t]*/.exec(text.slice(start, regex.span.start))?.[0] ?? '';
  const comment = `# ruby-regex:${kind}${place > 1 ? `[${place}]` : ''} ${rubyString(subject.text, subject.escapes)}`;
  const edit = { span: { start, end: start }, text: indent + comment + (text.includes('\r\n') ? '\r\n' : '\n') };

  const added = findExamples(reparse(applyEdits(text, [edit]))).find(
    ({ span }) => span.start === start + indent.length,
  );
  if (added?.regex?.span.start !== regex.span.start + edit.text.length)
    throw new Refusal('No comment can stand above this regex, since the line starts inside a string or a template.');
  if (added.fault) throw new Refusal(`The example could not be run. ${added.fault}`);
  return edit;
}
