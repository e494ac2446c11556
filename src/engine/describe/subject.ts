import type { Span } from '../ast.js';
import type { RubyVersion } from '../version.js';
import { shorten } from './phrase.js';

/** What a description needs to know of the pattern. */
export interface Subject {
  source: string;
  /** As `ParseResult.encoding`. */
  encoding: string;
  /** The default is the bundled one. */
  ruby?: RubyVersion;
}

/** A regex that nothing ties down counts too, since its text is nearly always UTF-8. */
export function isUnicode({ encoding }: Pick<Subject, 'encoding'>): boolean {
  return /^(UTF-?8|US-ASCII$)/.test(encoding);
}

export function isBinary({ encoding }: Pick<Subject, 'encoding'>): boolean {
  return /^(ASCII-8BIT|BINARY)$/.test(encoding);
}

export function codeOf({ start, end }: Span, { source }: Subject): string {
  return shorten(source.slice(start, end), 70);
}
