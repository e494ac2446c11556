import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { decodeSource } from '../project/decode.js';
import { encodeLike } from '../project/encode.js';
import { orNothing } from '../project/disk.node.js';

/** Replaces a file's text in one step, and keeps its encoding, mode and owner. Throws if it cannot. */
export function rewriteFile(file: string, before: string, after: string): void {
  // A link stays a link.
  const target = realpathSync(file);
  accessSync(target, constants.W_OK);
  const original = readFileSync(target);
  const decoded = decodeSource(original);
  if (decoded.text !== before) throw new Error('It changed while it was being checked.');
  const bytes = encodeLike(original, decoded, after);
  if (!bytes) throw new Error(`The fixed text cannot be written in ${decoded.encoding}.`);

  const { mode, uid, gid } = statSync(target);
  const temporary = path.join(path.dirname(target), `.ruby-regex-${randomUUID()}`);
  try {
    writeFileSync(temporary, bytes, { flag: 'wx', mode, flush: true });
    orNothing(() => chownSync(temporary, uid, gid));
    chmodSync(temporary, mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}
