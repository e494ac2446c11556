import ignore, { type Ignore } from 'ignore';
import { isRubyFileName } from '../project/file-names.js';
import type { Folder } from './folder.js';

const SKIPPED_FOLDERS = ['.git', 'node_modules'];

/** A .gitignore file, and the path from its folder to the one being searched. */
interface IgnoreFile {
  rules: Ignore;
  prefix: string;
}

/** The Ruby files in and below a folder, less what the .gitignore files there ignore. */
export async function* rubyFilesIn<Place extends Folder>(
  folder: Place,
  outer: readonly IgnoreFile[] = [],
): AsyncGenerator<{ folder: Place; name: string }> {
  const entries = (await folder.entries()).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const patterns = entries.some(({ name }) => name === '.gitignore') ? await folder.read('.gitignore') : undefined;
  const ignoreFiles = patterns
    ? [{ rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns), prefix: '' }, ...outer]
    : outer;

  for (const { name, isFolder } of entries) {
    const isWanted = isFolder ? !SKIPPED_FOLDERS.includes(name) : isRubyFileName(name);
    if (!isWanted || isIgnored(isFolder ? `${name}/` : name, ignoreFiles)) continue;
    if (isFolder)
      yield* rubyFilesIn(
        folder.child(name),
        ignoreFiles.map(({ rules, prefix }) => ({ rules, prefix: `${prefix}${name}/` })),
      );
    else yield { folder, name };
  }
}

/** As in git, the nearest file that speaks of a path decides. */
function isIgnored(name: string, ignoreFiles: readonly IgnoreFile[]): boolean {
  const verdicts = ignoreFiles.map(({ rules, prefix }) => rules.test(prefix + name));
  return verdicts.find(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}
