import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { decodeSource, type DecodedText } from '../service/decode.js';
import { tooLargeMessage, UnreadableCode } from '../service/document.js';
import { BUNDLED_RUBY, findProjectRuby, type Folder, type RubyVersion } from '../service/project-ruby.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  EACCES: 'Permission to read it is denied.',
  EPERM: 'Permission to read it is denied.',
  ELOOP: 'It is a link that leads in a circle.',
  EISDIR: 'It is a folder.',
};

export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** Throws `UnreadableCode`, with the cause, for anything but a text file within the size limit. */
export function readSource(file: string): DecodedText {
  try {
    const stats = statSync(file);
    // Reading a pipe or a device could wait for ever.
    const refusal = stats.isFile()
      ? tooLargeMessage(stats.size)
      : stats.isDirectory()
        ? 'It is a folder that cannot be listed.'
        : 'It is not a regular file.';
    if (refusal) throw new UnreadableCode(refusal);
    return decodeSource(readFileSync(file));
  } catch (error) {
    throw error instanceof UnreadableCode ? error : new UnreadableCode(causeOf(error), { cause: error });
  }
}

/** A folder and those above it, up to the root of its repository or of the disk. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder || existsSync(path.join(folder, '.git')) ? [folder] : [folder, ...foldersUpFrom(parent)];
}

const listings = new Map<string, string[]>();
const versions = new Map<string, Promise<RubyVersion>>();

function orNothing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function onDisk(folder: string): Folder {
  if (!listings.has(folder)) listings.set(folder, orNothing(() => readdirSync(folder)) ?? []);
  return {
    names: () => Promise.resolve(listings.get(folder) ?? []),
    read: (name) => Promise.resolve(orNothing(() => readSource(path.join(folder, name)).text)),
  };
}

export function projectRubyOf(folder: string): Promise<RubyVersion> {
  const absolute = path.resolve(folder);
  const version =
    versions.get(absolute) ??
    findProjectRuby(foldersUpFrom(absolute).map(onDisk)).then((found) => found?.version ?? BUNDLED_RUBY);
  versions.set(absolute, version);
  return version;
}
