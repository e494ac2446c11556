import { hasRubyShebang, isRubyFileName, mayBeScript } from './file-names.js';
import type { Folders } from './folders.js';
import { IgnoreRules } from './gitignore.js';
import { nameOf, parentOf, pathFrom } from './locations.js';

/** Where Bundler and RubyGems put other people's code, whatever `BUNDLE_PATH` is. */
const INSTALLED =
  /(^|\/)(\.git|node_modules|\.bundle|\.gem|vendor\/(bundle|cache)|(j?ruby|truffleruby)\/\d+\.\d+\.\d[^/]*\/(gems|bundler|bin|extensions|plugins|specifications))\//;

/** `path` goes from the project's root. */
export function isInstalled(path: string): boolean {
  return INSTALLED.test(path);
}

export async function isRubyFile(file: string, folders: Folders): Promise<boolean> {
  return isRubyFileName(nameOf(file)) || hasRubyShebang(await folders.fileSystemAt(file).head(file));
}

/** The Ruby files below a folder that git would list, less installed gems. It gives up after `mostFolders`. */
export async function listRubyFiles(root: string, folders: Folders, mostFolders = Infinity): Promise<string[]> {
  const fromGit = (await folders.has(`${root}/.git`)) ? await folders.fileSystemAt(root).gitFiles?.(root) : undefined;
  const paths = (fromGit ?? (await walk(root, folders, mostFolders))).filter(isCandidate);
  // A `GEM_HOME` can have any name.
  const gemHomes = new Set(
    paths.flatMap((path) => /^(.*\/|)specifications\/[^/]+-\d[^/]*\.gemspec$/.exec(path)?.[1] ?? []),
  );
  const gemFolders = [...gemHomes].flatMap((home) => [`${home}gems/`, `${home}specifications/`]);
  const files = paths
    .filter((path) => !isInstalled(path) && !gemFolders.some((folder) => path.startsWith(folder)))
    .map((path) => `${root}/${path}`);
  const verdicts = await Promise.all(files.map((file) => isRubyFile(file, folders)));
  return inTreeOrder(files.filter((_, index) => verdicts[index]));
}

function isCandidate(path: string): boolean {
  return isRubyFileName(nameOf(path)) || mayBeScript(nameOf(path));
}

/** Each folder's entries by name, with a folder's contents in its place. */
function inTreeOrder(files: readonly string[]): string[] {
  return files
    .map((file) => file.replaceAll('/', '\0'))
    .sort()
    .map((key) => key.replaceAll('\0', '/'));
}

async function walk(root: string, folders: Folders, mostFolders: number): Promise<string[]> {
  const paths: string[] = [];
  let visited = 0;
  const visit = async (folder: string, outer: IgnoreRules, isInRepository: boolean): Promise<void> => {
    const isRepository = await folders.has(`${folder}/.git`);
    // Git does not look into a submodule, or any other repository inside its own.
    if ((isRepository && isInRepository) || ++visited > mostFolders) return;
    const rules = await outer.enter(folder, folders);
    const below: Promise<void>[] = [];
    for (const { name, isFolder } of await folders.entries(folder)) {
      const location = `${folder}/${name}`;
      const isWanted = isFolder ? !isInstalled(`${pathFrom(root, location)}/`) : isCandidate(name);
      if (!isWanted || rules.ignores(location, isFolder)) continue;
      if (isFolder) below.push(visit(location, rules, isInRepository || isRepository));
      else paths.push(pathFrom(root, location));
    }
    await Promise.all(below);
  };
  await visit(root, IgnoreRules.NONE, false);
  return paths;
}

/** Whether the listing of `root` passes over a whole folder below it. */
export async function isPassedOver(folder: string, root: string, folders: Folders): Promise<boolean> {
  const way: string[] = [];
  for (let at: string | undefined = folder; at !== undefined && at !== root; at = parentOf(at)) way.unshift(at);
  let rules = await IgnoreRules.NONE.enter(root, folders);
  for (const step of way) {
    const entry = (await folders.entries(parentOf(step) ?? '')).find(({ name }) => name === nameOf(step));
    if (!entry?.isFolder || isInstalled(`${pathFrom(root, step)}/`) || rules.ignores(step, true)) return true;
    rules = await rules.enter(step, folders);
  }
  return false;
}
