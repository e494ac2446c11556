import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { diagnose } from '../../src/service/diagnose.js';
import { Analyzer } from '../../src/service/document.js';

export const analyzer = await Analyzer.load(
  readFileSync(createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm')),
);

/** Parses code in which `‸` marks the cursor. */
export function withCursor(marked: string, options?) {
  return { document: analyzer.analyze(marked.replace('‸', ''), options), offset: marked.indexOf('‸') };
}

/** The text with `«…»` drawn around each span. */
export function drawn(text: string, spans: readonly { start: number; end: number }[]) {
  const marks = spans.flatMap(({ start, end }) => [[start, '«'] as const, [end, '»'] as const]);
  return marks
    .sort((a, b) => a[0] - b[0])
    .reduceRight((result, [at, mark]) => result.slice(0, at) + mark + result.slice(at), text);
}

export const undrawn = (text: string) => text.replace(/[«»]/g, '');

/** What one rule finds in code, and the code with those findings drawn in it. */
export function findings(rule: string, marked: string, options?) {
  const document = analyzer.analyze(undrawn(marked), options);
  const found = diagnose(document).filter((each) => each.rule === rule);
  return {
    document,
    found,
    drawing: drawn(
      document.text,
      found.map(({ span }) => span),
    ),
  };
}
