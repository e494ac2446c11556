// What a user of the release does. `record.ts` runs this on the release, and the tests on today's code.
import { buildSync } from 'esbuild';
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { URI, Utils } from 'vscode-uri';
import { inProject } from '../../scripts/lib/project.js';

export const fixture = (...parts: string[]) => inProject('test', 'released', ...parts);
export const recorded = (name: string) => JSON.parse(readFileSync(fixture('recorded', name), 'utf8'));

interface Command {
  args: string[];
  input?: string;
  /** The part of the output that a program can rely on. The rest is for people, and may be reworded. */
  read?: (stdout: string, folder: string) => unknown;
}

const json = (stdout: string) => JSON.parse(stdout);
const all = (pattern: RegExp) => (stdout: string) => stdout.match(pattern);

export const COMMANDS: Record<string, Command> = {
  'reports a project as JSON, by its settings and comments': { args: ['check', '--format', 'json'], read: json },
  'judges by an older Ruby': {
    args: ['check', 'lib/faults.rb', '--ruby', '3.1'],
    read: all(/^\S+: (error|warning):|\[[a-z-]+\]$/gm),
  },
  'writes SARIF': {
    args: ['check', 'strict', '--format', 'sarif'],
    read: (stdout) =>
      json(stdout).runs[0].results.map(({ ruleId, level, locations }) => ({ ruleId, level, locations })),
  },
  'writes annotations': { args: ['check', 'strict', '--format=github'], read: all(/^::.*?::/gm) },
  'fixes a file': {
    args: ['check', 'lib/fixable.rb', '--fix'],
    read: (_, folder) => readFileSync(path.join(folder, 'lib', 'fixable.rb'), 'utf8').trim(),
  },
  'refuses a missing path': { args: ['check', 'missing.rb'] },
  'explains a mismatch': { args: ['explain', '/\\d/', '--text', 'a', '--ruby', '3.3'] },
  'lists matches': { args: ['match', '/(a)|é/', '--json', '--timeout', '60000'], input: '😀aé', read: json },
  'finds no match': { args: ['match', '/a/', '--json', '--timeout', '60000'], input: 'b', read: json },
  'replaces bytes': {
    args: ['match', '/(.)./n', '--gsub', '<\\1>', '--encoding', 'BINARY', '--timeout', '60000'],
    input: 'aé.',
    read: (stdout) => stdout,
  },
  'refuses a bad pattern': { args: ['match', '/(/'], input: '' },
  'runs example comments': { args: ['test', 'lib', '--timeout', '60000'], read: all(/^\S+: failed|^\d+ examples.*/gm) },
  'exports example comments': {
    args: ['test', 'lib/examples.rb', '--export', 'rspec'],
    read: all(/^ *(let|it|expect)\b.*/gm),
  },
};

/** Runs the command that is built in `root`, on a copy of the project. */
export async function outcomeOf({ args, input, read }: Command, root: string) {
  const cwd = mkdtempSync(path.join(tmpdir(), 'ruby-regex-test-'));
  cpSync(fixture('project'), cwd, { recursive: true });
  const options = { cwd, env: { ...process.env, FORCE_COLOR: '0' } };
  const [status, stdout] = await new Promise<[number | null, string]>((resolve) => {
    const command = [path.join(root, 'dist', 'cli.cjs'), ...args];
    const child = execFile(process.execPath, command, options, (_, stdout) => resolve([child.exitCode, stdout]));
    child.stdin.end(input);
  });
  try {
    return { status, output: read?.(stdout, cwd) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function libraryAnswers({ parsePattern, traceMatch, capturesAt }) {
  const traced = traceMatch('(a+)ab', '', 'aab');
  return {
    tree: parsePattern('\\A(?<n>[^a-c\\d]+?)|(?=\\p{L})\\k<n>.', 'i'),
    error: parsePattern('(?<year>\\d{4}', ''),
    warnings: parsePattern('a]]', ''),
    options: parsePattern('(?#\\u)', '', { ruby: '3.1', encoding: 'US-ASCII' }).errors,
    interpolations: parsePattern('#{(}', '', { interpolations: [{ start: 0, end: 4 }] }),
    traced,
    captures: capturesAt(traced, 6),
    failure: traceMatch('ab', '', 'ac').failure,
    budget: traceMatch('(a+)+b', '', 'aaaaaaaa', { ruby: '3.1', budget: 20, traceLimit: 2 }).outcome,
    invalid: traceMatch('(', '', '').outcome,
  };
}

export const SAMPLED_FILE = 'file:///project/caf%C3%A9/examples.rb';

/** The tester's storage from the code in `root`, on an editor whose disk is `files`, by path. */
export function sampleStorageIn(root: string, files: Map<string, string>) {
  class FileSystemError extends Error {
    code = 'FileNotFound';
  }
  const fs = {
    readFile: async ({ path }: URI) =>
      files.has(path) ? Buffer.from(files.get(path)) : Promise.reject(new FileSystemError()),
    writeFile: async ({ path }: URI, bytes: Uint8Array) => files.set(path, Buffer.from(bytes).toString()),
    rename: async (from: URI, to: URI) => files.set(to.path, files.get(from.path)).delete(from.path),
  };
  const vscode = { Uri: { joinPath: Utils.joinPath }, FileSystemError, workspace: { fs } };
  const entryPoints = [path.join(root, 'src', 'extension', 'tester', 'sample-storage.ts')];
  const { outputFiles } = buildSync({
    entryPoints,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    write: false,
  });
  const module = { exports: undefined };
  const load = (name: string) => (name === 'vscode' ? vscode : createRequire(import.meta.url)(name));
  new Function('module', 'require', outputFiles[0].text)(module, load);
  return new module.exports.SampleStorage(URI.file('/storage'), console);
}
