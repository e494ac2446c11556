/** The Ruby versions whose differences are known, oldest first. */
export const RUBY_VERSIONS = ['3.1', '3.2', '3.3', '3.4', '4.0'] as const;

export type RubyVersion = (typeof RUBY_VERSIONS)[number];

export const BUNDLED_RUBY: RubyVersion = '3.4';

export function isAtLeast(version: RubyVersion, oldest: RubyVersion): boolean {
  return RUBY_VERSIONS.indexOf(version) >= RUBY_VERSIONS.indexOf(oldest);
}

/** The known version that behaves most like `text`, such as `3.3.6`. Undefined if it is no version. */
export function nearestRubyVersion(text: string): RubyVersion | undefined {
  if ((RUBY_VERSIONS as readonly string[]).includes(text)) return text as RubyVersion;
  const parts = /^(\d+)(?:\.(\d+))?(?:[.-][\w.-]+)?$/.exec(text.trim());
  if (!parts) return undefined;
  const major = Number(parts[1]);
  // A bare major version means its newest release, as version managers read it.
  const minor = parts[2] === undefined ? Infinity : Number(parts[2]);
  // 3.5 was the name of 4.0's previews.
  if (major > 3 || (major === 3 && minor === 5)) return '4.0';
  if (major < 3) return '3.1';
  return RUBY_VERSIONS.findLast((known) => known.startsWith('3.') && Number(known.slice(2)) <= minor) ?? '3.1';
}
