import assert from 'node:assert/strict';
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../support/user.js';

assert.equal(process.platform, 'win32', 'These tests need Windows. Run them with `npm test -- windows`.');

export const withCrlf = (text: string) => text.replaceAll('\n', '\r\n');
export const lowerDrive = (file: string) => file[0].toLowerCase() + file.slice(1);
export const upperDrive = (file: string) => file[0].toUpperCase() + file.slice(1);
/** The same file, by way of the network. */
export const onShare = (file: string) => `\\\\127.0.0.1\\${file[0].toLowerCase()}$${file.slice(2)}`;

/** The first has a finding only if the second is seen with it. */
export const SLUG = {
  'lib/my slug.rb': '# The slug.\nSLUG = /^[a-z]+$/\n',
  'app/Größe.rb': '# The model.\nvalidates :slug, format: { with: SLUG }\n',
};

/** A repository with CRLF, in a folder whose name has what globs and URIs give a meaning to. */
export function windowsProject(files: Record<string, string>) {
  const name = 'My App (x86) #1';
  const entries = Object.entries({ '.git/HEAD': '', ...files });
  const outer = folderWith(Object.fromEntries(entries.map(([file, text]) => [`${name}/${file}`, withCrlf(text)])));
  // The temporary folder can have a short name, such as RUNNER~1.
  const root = upperDrive(path.join(realpathSync.native(outer), name));
  return {
    root,
    read: (file: string) => readFileSync(path.join(root, file), 'utf8'),
    write: (file: string, text: string) => writeFileSync(path.join(root, file), text),
  };
}
