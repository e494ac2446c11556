import ignore, { type Ignore } from 'ignore';
import type { Folders } from './folders.js';
import { parentOf, pathFrom } from './locations.js';

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

/** The rules of git's ignore files that hold in one folder. They serve where git itself cannot be asked. */
export class IgnoreRules {
  static readonly NONE = new IgnoreRules([]);

  /** The nearest first. */
  private constructor(private readonly files: readonly IgnoreFile[]) {}

  /** The rules for a folder that lies in the folder of these. */
  async enter(folder: string, folders: Folders): Promise<IgnoreRules> {
    const isRepository = await folders.has(`${folder}/.git`);
    const names = isRepository ? ['.git/info/exclude', '.gitignore'] : ['.gitignore'];
    const patterns = (await Promise.all(names.map((name) => folders.text(`${folder}/${name}`)))).join('\n').trim();
    const outer = isRepository ? [] : this.files;
    const own = patterns
      ? [{ folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) }]
      : [];
    return new IgnoreRules([...own, ...outer]);
  }

  /** The nearest file that speaks of the entry decides. The folders above it must not be ignored themselves. */
  ignores(location: string, isFolder: boolean): boolean {
    for (const { folder, rules } of this.files) {
      const path = pathFrom(folder, location);
      // The library would judge by the folders on the way, and a nearer file may have let one of those back in.
      const way = pathFrom(folder, parentOf(location) ?? '');
      const letIn = way && rules.ignores(`${way}/`) ? ignore({ ignorecase: false }).add(rules).add(waysTo(way)) : rules;
      const { ignored, unignored } = letIn.test(isFolder ? `${path}/` : path);
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

function waysTo(path: string): string[] {
  const steps = path.replace(/[\\*?[\] ]/g, '\\$&').split('/');
  return steps.map((_, index) => `!/${steps.slice(0, index + 1).join('/')}/`);
}
