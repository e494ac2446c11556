import { nearestRubyVersion, type RubyVersion } from '../engine/version.js';
import type { Folder } from './folder.js';

export { BUNDLED_RUBY, nearestRubyVersion, RUBY_VERSIONS, type RubyVersion } from '../engine/version.js';

export interface ProjectRuby {
  version: RubyVersion;
  /** The file that says so. */
  file: string;
}

/** The lowest version that requirements such as `">= 3.1", "< 4"` allow. */
function lowerBound(requirements: string | undefined): string | undefined {
  return /["',]\s*(?:>=|~>|=|>)?\s*(\d+(?:\.\d+)*)/.exec(requirements ?? '')?.[1]?.replace(/^\d+$/, '$&.0');
}

const fromVersionFile = (text: string): string | undefined => /^\s*(?:ruby[- ])?(\d[\w.-]*)/m.exec(text)?.[1];

function fromMise(text: string): string | undefined {
  const tools = /^\s*\[tools\][^]*?(?=^\s*\[|$(?![^]))/m.exec(text)?.[0] ?? '';
  const value = /^\s*"?(?:core:)?ruby"?\s*=(.*)/m.exec(tools)?.[1] ?? /^\s*tools\.ruby\s*=(.*)/m.exec(text)?.[1];
  return /["'](?:ruby-|prefix:)?(\d[\w.-]*)["']/.exec(value ?? '')?.[1];
}

/** The files are only searched as text, since running a Gemfile would run the workspace's code. */
const PINS: [name: RegExp, read: (text: string) => string | undefined][] = [
  [/^\.ruby-version$/, fromVersionFile],
  [/^\.tool-versions$/, (text) => /^\s*ruby[ \t]+(?:ruby-)?(\d[\w.-]*)/m.exec(text)?.[1]],
  [/^\.?mise\.toml$/, fromMise],
  [/^(Gemfile|gems\.rb)$/, (text) => lowerBound(/^\s*ruby[ (]\s*(["'][^#\n]*)/m.exec(text)?.[1])],
];

const GEMSPEC: (typeof PINS)[number] = [
  /\.gemspec$/,
  (text) => lowerBound(/^[^#\n]*\.required_ruby_version\s*=([^#\n]*)/m.exec(text)?.[1]),
];

export const VERSION_FILE_NAMES = [
  '.ruby-version',
  '.tool-versions',
  'mise.toml',
  '.mise.toml',
  'Gemfile',
  'gems.rb',
  '*.gemspec',
];

/** `folders` go from a file's own upwards. A gemspec gives only the oldest version allowed, so it comes last. */
export async function findProjectRuby(folders: readonly Folder[]): Promise<ProjectRuby | undefined> {
  for (const kinds of [PINS, [GEMSPEC]]) {
    for (const folder of folders) {
      const names = (await folder.entries()).map(({ name }) => name);
      for (const [pattern, read] of kinds) {
        for (const file of names.filter((name) => pattern.test(name))) {
          const version = nearestRubyVersion(read((await folder.read(file)) ?? '') ?? '');
          if (version) return { version, file };
        }
      }
    }
  }
  return undefined;
}
