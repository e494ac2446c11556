import { statSync } from 'node:fs';
import { rubyFilesIn } from '../service/ruby-files.js';
import { DiskFolder, orNothing } from './disk.js';

/** The files to look at. A path that is named is always among them, even if it is ignored or cannot be read. */
export async function rubyFiles(paths: readonly string[]): Promise<string[]> {
  const files = new Set<string>();
  for (const each of paths) {
    const root = new DiskFolder(each);
    if (!orNothing(() => statSync(each).isDirectory()) || !root.isListable) files.add(each);
    else for await (const { folder, name } of rubyFilesIn(root)) files.add(folder.pathOf(name));
  }
  return [...files];
}
