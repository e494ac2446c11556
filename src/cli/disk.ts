import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Entry, Folder } from '../service/folder.js';
import { readSource } from './read-file.js';

/** A run of the command is short, so each folder is listed once. */
const listings = new Map<string, Entry[] | undefined>();

export class DiskFolder implements Folder {
  constructor(readonly path: string) {}

  get isListable(): boolean {
    return this.list() !== undefined;
  }

  entries(): Promise<Entry[]> {
    return Promise.resolve(this.list() ?? []);
  }

  read(name: string): Promise<string | undefined> {
    return Promise.resolve(orNothing(() => readSource(this.pathOf(name)).text));
  }

  child(name: string): this {
    return new DiskFolder(this.pathOf(name)) as this;
  }

  pathOf(name: string): string {
    return path.join(this.path, name);
  }

  private list(): Entry[] | undefined {
    if (!listings.has(this.path)) {
      const found = orNothing(() => readdirSync(this.path, { withFileTypes: true }));
      listings.set(
        this.path,
        found?.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() })),
      );
    }
    return listings.get(this.path);
  }
}

const chains = new Map<string, DiskFolder[]>();

/** A folder and those above it, up to the root of its repository or of the disk. */
export function foldersUpFrom(folder: string): DiskFolder[] {
  const known = chains.get(folder);
  if (known) return known;
  const absolute = path.resolve(folder);
  const parent = path.dirname(absolute);
  const isTop = parent === absolute || existsSync(path.join(absolute, '.git'));
  const chain = [new DiskFolder(absolute), ...(isTop ? [] : foldersUpFrom(parent))];
  chains.set(folder, chain);
  return chain;
}

export function orNothing<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
