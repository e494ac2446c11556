import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { isRubyFileName } from '../service/file-names.js';

const SKIPPED_FOLDERS = new Set(['.git', 'node_modules']);

/** The files to look at. A path that is named is always among them, even if it cannot be read. */
export function rubyFiles(paths: readonly string[]): string[] {
  const files = new Set<string>();
  // Links can lead in a circle.
  const visited = new Set<string>();
  const walk = (folder: string): void => {
    try {
      const real = realpathSync(folder);
      if (visited.has(real)) return;
      visited.add(real);
      const entries = readdirSync(folder, { withFileTypes: true }).sort(
        (a, b) => Number(a.isSymbolicLink()) - Number(b.isSymbolicLink()) || (a.name < b.name ? -1 : 1),
      );
      for (const entry of entries) {
        const child = path.join(folder, entry.name);
        if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(child))) {
          if (!SKIPPED_FOLDERS.has(entry.name)) walk(child);
        } else if (isRubyFileName(entry.name)) {
          files.add(child);
        }
      }
    } catch {
      // Reading it as a file will name the cause.
      files.add(folder);
    }
  };
  for (const each of paths) {
    if (isFolder(each)) walk(each);
    else files.add(each);
  }
  return [...files];
}

function isFolder(file: string): boolean {
  try {
    return statSync(file).isDirectory();
  } catch {
    return false;
  }
}
