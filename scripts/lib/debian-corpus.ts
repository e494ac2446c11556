import { cpSync, existsSync } from 'node:fs';
import path from 'node:path';
import { inProject, run } from './project.js';

const PACKAGES = ['libruby3.1', 'ruby-rouge', 'ruby-activesupport', 'ruby-actionpack', 'ruby-rack'];

/** A repository with the `.rb` files of some Debian 12 packages, which must be installed, `copies` times over. */
export function debianCorpus(copies = 1): string {
  const folder = inProject('.vscode-test', `corpus-${copies}`);
  if (existsSync(path.join(folder, '.git'))) return folder;
  try {
    const files = run('dpkg', ['-L', ...PACKAGES], { stdio: 'pipe', maxBuffer: 1 << 26 }).split('\n');
    for (let copy = 1; copy <= copies; copy++)
      for (const file of files.filter((each) => each.endsWith('.rb')))
        cpSync(file, path.join(folder, String(copy), file), { dereference: true });
  } catch (cause) {
    throw new Error(`The corpus needs Debian 12 with: apt-get install ${PACKAGES.join(' ')}`, { cause });
  }
  run('git', ['init', '--quiet'], { cwd: folder, stdio: 'ignore' });
  return folder;
}
