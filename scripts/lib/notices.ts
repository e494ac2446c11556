import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BUNDLED_RUBY } from '../../src/engine/version.js';
import { inProject } from './project.js';

/** Bundled without being imported: the Ruby binary, and the spellings in the property table. */
const DATA_PACKAGES = [`@ruby/${BUNDLED_RUBY}-wasm-wasi`, 'unicode-property-aliases', 'unicode-property-value-aliases'];

/** Writes the licence of every package that `bundledFiles` come from. */
export function writeNotices(bundledFiles: readonly string[], dist: string): void {
  const imported = bundledFiles.flatMap((file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const folders = new Set([...imported, ...DATA_PACKAGES.map((name) => `node_modules/${name}`)]);
  const sections = [...folders].sort().map((folder) => noticeFor(inProject(folder)));
  writeFileSync(
    path.join(dist, 'THIRD-PARTY-NOTICES.txt'),
    ['Ruby Regex bundles the following.', ...sections].join(`\n\n${'='.repeat(80)}\n\n`),
  );
}

function noticeFor(folder: string): string {
  const manifest = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as {
    name: string;
    version: string;
    license: string;
  };
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => /^(dist.)?(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => path.join(folder, file));
  // A package that ships no licence text has it in scripts/licences.
  const texts = files.length > 0 ? files : [inProject('scripts', 'licences', `${path.basename(manifest.name)}.txt`)];
  return [
    `${manifest.name} ${manifest.version} (${manifest.license})`,
    ...texts.map((file) => readFileSync(file, 'utf8').trim()),
  ].join('\n\n');
}
