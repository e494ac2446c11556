import { lstatSync } from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch/posix.js';
import { DISK, locationOfPath, orNothing } from '../project/disk.node.js';
import { isRubyFile } from '../project/file-list.js';
import { isRubyFileName } from '../project/file-names.js';
import { pathFrom } from '../project/locations.js';
import type { Workspace } from '../project/workspace.js';
import { Failure } from './command.js';
import { note, printable } from './terminal.js';
import { isFolder } from './workspace.js';

export interface Target {
  /** As the user would write it. */
  name: string;
  location: string;
}

const MOST_LISTED = 5;

const exists = (name: string): boolean => orNothing(() => lstatSync(name)) !== undefined;

/**
 * The files that paths and globs stand for. A Ruby file that is named is among them even if git ignores it or it
 * cannot be read. What is skipped is told on standard error.
 */
export async function findTargets(workspace: Workspace, paths: readonly string[]): Promise<Target[]> {
  const targets = new Map<string, Target>();
  const [notRuby, excluded, missing] = [[] as string[], [] as string[], [] as string[]];
  for (const name of paths) {
    const location = locationOfPath(name);
    const isThere = exists(name);
    const isListable = isFolder(name) && (await DISK.list(location)) !== undefined;
    let found = isListable ? await inFolder(workspace, name) : isThere ? [] : await matching(workspace, name);
    if (!isListable && found.length === 0) {
      if (!isThere) missing.push(name);
      // A path that is missing may have been meant as a folder.
      const mayBeRuby = isThere
        ? isFolder(name) || (await isRubyFile(location, workspace.folders))
        : isRubyFileName(path.basename(name)) || !path.extname(name);
      if (!mayBeRuby) notRuby.push(name);
      else if ((await workspace.settingsOf(location)).excludedBy) excluded.push(name);
      else found = [{ name, location }];
    }
    for (const target of found) if (!targets.has(target.location)) targets.set(target.location, target);
  }
  if (missing.length === paths.length)
    throw new Failure(`There is no such file or folder: ${printable(paths.join(', '))}`);
  if (notRuby.length > 0) note(`Skipped, as not Ruby: ${listed(notRuby)}`);
  if (excluded.length > 0) note(`Skipped, as "exclude" says: ${listed(excluded)}`);
  return [...targets.values()];
}

async function inFolder(workspace: Workspace, name: string): Promise<Target[]> {
  const folder = locationOfPath(name);
  return (await workspace.filesIn(folder)).map((location) => ({
    name: path.join(name, pathFrom(folder, location)),
    location,
  }));
}

/** Windows' shells leave globs to the program. */
async function matching(workspace: Workspace, written: string): Promise<Target[]> {
  const { base, glob } = splitGlob(written);
  if (!picomatch.scan(glob).isGlob) return [];
  const fits = picomatch([glob, `${glob}/**`], { dot: true, nocase: process.platform === 'win32' });
  const folder = locationOfPath(base);
  return (await inFolder(workspace, base)).filter(({ location }) => fits(pathFrom(folder, location)));
}

/** A folder that is there means itself, since Windows has no way to escape the brackets of `Program Files (x86)`. */
function splitGlob(written: string): { base: string; glob: string } {
  const slashed = written.replaceAll(path.sep, '/');
  const ends = Array.from(slashed.matchAll(/\//g), ({ index }) => index + 1);
  const end = ends.findLast((at) => isFolder(slashed.slice(0, at))) ?? 0;
  return { base: slashed.slice(0, end) || '.', glob: slashed.slice(end) };
}

function listed(names: readonly string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
