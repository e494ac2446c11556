import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import path from 'node:path';
import { Failure } from '../command.js';
import { printable } from '../terminal.js';

/** One commit of a repository. It is read with commands that run no filter, hook or other program of the repository's. */
export class Revision {
  readonly commit: string;
  /** The id of each regular file's contents, by its path from the root. */
  readonly files = new Map<string, string>();
  readonly links = new Set<string>();

  constructor(
    private readonly root: string,
    name: string,
  ) {
    const found = this.git(['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`], {
      refusal: `This repository has no commit ${printable(JSON.stringify(name))}. A shallow clone may have to fetch it first.`,
    });
    this.commit = found.toString().trim();
    for (const row of this.git(['ls-tree', '-r', '-z', this.commit]).toString().split('\0')) {
      const [, mode, id = '', file = ''] = /^(\d+) blob (\w+)\t(.*)$/s.exec(row) ?? [];
      if (mode === '120000') this.links.add(file);
      else if (mode) this.files.set(file, id);
    }
  }

  /** Whether a file had these bytes, or had them but for the line ends that git can change on checkout. */
  had(file: string, bytes: Uint8Array): boolean {
    const id = this.files.get(file);
    const isStored = (contents: Uint8Array): boolean =>
      createHash(id?.length === 64 ? 'sha256' : 'sha1')
        .update(`blob ${contents.length}\0`)
        .update(contents)
        .digest('hex') === id;
    if (isStored(bytes)) return true;
    return (
      bytes.includes(13) &&
      isStored(Buffer.from(Buffer.from(bytes).toString('latin1').replaceAll('\r\n', '\n'), 'latin1'))
    );
  }

  read(files: readonly string[]): Map<string, Uint8Array> {
    const output = this.git(['cat-file', '--batch'], {
      input: files.map((file) => `${this.files.get(file)}\n`).join(''),
    });
    let at = 0;
    return new Map(
      files.map((file) => {
        const start = output.indexOf('\n', at) + 1;
        const size = Number(output.toString('latin1', at, start).split(' ')[2]);
        if (Number.isNaN(size))
          throw new Failure(`This clone lacks the old version of ${printable(file)}. Fetch it first.`);
        at = start + size + 1;
        return [file, output.subarray(start, start + size)];
      }),
    );
  }

  private git(args: string[], { input, refusal }: { input?: string; refusal?: string } = {}): Buffer {
    const { stdout, stderr, status, error } = spawnSync('git', ['-C', `${this.root}/`, ...args], {
      input,
      // Windows looks for a program in the current folder first.
      cwd: path.dirname(process.execPath),
      env: { ...process.env, GIT_NO_LAZY_FETCH: '1' },
      maxBuffer: 2 ** 31 - 1,
      windowsHide: true,
    });
    if (error) throw new Failure(`diff needs git, which could not be run: ${error.message}`);
    if (status !== 0)
      throw new Failure(stderr.length === 0 && refusal ? refusal : `git says: ${printable(stderr.toString().trim())}`);
    return stdout;
  }
}
