import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { folderWith } from './user.js';

const IDENTITY = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];

export const git = (cwd: string, ...args: string[]) =>
  execFileSync('git', [...IDENTITY, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

export function commitAll(cwd: string) {
  git(cwd, 'add', '.');
  git(cwd, 'commit', '-qm', 'A change');
}

/** A repository with `before` committed and `after` on disk. Null deletes a file. */
export function repositoryWith(before: Record<string, string>, after: Record<string, string | null> = {}) {
  const cwd = folderWith(before);
  git(cwd, 'init', '-q');
  commitAll(cwd);
  for (const [name, text] of Object.entries(after)) {
    mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    if (text === null) rmSync(path.join(cwd, name));
    else writeFileSync(path.join(cwd, name), text);
  }
  return cwd;
}
