import { cpSync, existsSync } from 'node:fs';
import path from 'node:path';
import { inProject, run } from './project.js';

const PACKAGES = ['libruby3.1', 'ruby-rouge', 'ruby-activesupport', 'ruby-actionpack', 'ruby-rack'];

/** A folder with the `.rb` files of some Debian 12 packages, which must be installed. */
export function debianCorpus(): string {
  const folder = inProject('.vscode-test', 'corpus');
  if (existsSync(folder)) return folder;
  try {
    const files = run('dpkg', ['-L', ...PACKAGES], { stdio: 'pipe', maxBuffer: 1 << 26 }).split('\n');
    for (const file of files.filter((each) => each.endsWith('.rb')))
      cpSync(file, path.join(folder, file), { dereference: true });
    return folder;
  } catch (cause) {
    throw new Error(`The corpus needs Debian 12 with: apt-get install ${PACKAGES.join(' ')}`, { cause });
  }
}
