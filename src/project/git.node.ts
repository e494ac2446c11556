import { execFile } from 'node:child_process';
import path from 'node:path';
import { GitFault } from './commit.js';

/** A repository can have a pipe where git expects a file. */
const LONGEST_RUN_MS = 60_000;

/**
 * Runs a command that only reads git's objects, references and index, so that no filter, hook or other program of the
 * repository's runs. `refusal` is the message for a failure of which git says nothing.
 */
export function runGit(
  root: string,
  args: readonly string[],
  { input = '', refusal = 'git has failed.' } = {},
): Promise<Buffer> {
  // A commit hook sets these for its own repository.
  const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|WORK_TREE|INDEX_FILE)$/.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    GIT_CEILING_DIRECTORIES: path.dirname(root),
    // A partial clone would fetch what it lacks, by a program that its settings name. An older git knows only the second.
    GIT_NO_LAZY_FETCH: '1',
    GIT_ALLOW_PROTOCOL: 'none',
  };
  // Windows looks for a program in the current folder first.
  const options = { cwd: path.dirname(process.execPath), env, windowsHide: true, timeout: LONGEST_RUN_MS };
  return new Promise((resolve, reject) => {
    const git = execFile(
      'git',
      ['-C', `${root}/`, '-c', 'core.fsmonitor=false', ...args],
      { ...options, encoding: 'buffer', maxBuffer: 2 ** 31 - 1 },
      (error, output, complaint) => {
        if (!error) resolve(output);
        else if (typeof error.code === 'string') reject(new GitFault(`git could not be run: ${error.message}`));
        else reject(new GitFault(complaint.length > 0 ? `git says: ${complaint.toString().trim()}` : refusal));
      },
    );
    // Git may end without reading it.
    git.stdin?.on('error', () => undefined).end(input);
  });
}
