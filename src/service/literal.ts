import type { RubyVersion } from '../engine/version.js';
import type { Analyzer, Regex, RubyDocument } from './document.js';

export class NotALiteral extends Error {}

/** Reads text that is one regex as Ruby code writes it. The pattern in it may still be invalid. */
export function parseLiteral(
  analyzer: Analyzer,
  text: string,
  ruby?: RubyVersion,
): { document: RubyDocument; regex: Regex } {
  const code = text.trim();
  const document = analyzer.analyze(code, { ruby });
  const [regex] = document.regexes;
  if (regex?.span.start === 0 && regex.span.end === code.length) return { document, regex };
  const advice =
    regex?.span.start === 0
      ? `It ends after ${code.slice(0, regex.span.end)}. Escape a slash inside it, or write %r{…}.`
      : "Write it as in Ruby, such as '/\\d+/i' or '%r{a/b}'.";
  throw new NotALiteral(`${JSON.stringify(code)} is not a regex literal. ${advice}`);
}
