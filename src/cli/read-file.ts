import { readFileSync, statSync } from 'node:fs';
import { decodeSource, type DecodedText } from '../project/decode.js';
import { tooLargeMessage, UnreadableCode } from '../service/document.js';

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
