import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BUNDLED_RUBY } from '../../src/engine/version.js';
import { IMAGE_FILES, makeImage } from '../../src/ruby/image.js';
import { inProject } from './project.js';
import { wasmPath } from './rubies.js';

/** Only the bundler can import the driver's Ruby files. */
export async function loadDriver(): Promise<string> {
  const entryPoints = [inProject('src', 'ruby', 'driver.ts')];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    format: 'esm',
    write: false,
    loader: { '.rb': 'text' },
  });
  const code = Buffer.from(outputFiles[0]?.contents ?? []).toString('base64');
  return ((await import(`data:text/javascript;base64,${code}`)) as { DRIVER: string }).DRIVER;
}

/** Boots the bundled Ruby with the driver and saves it, unless nothing that goes into it has changed. */
export async function writeRubyImage(dist: string): Promise<void> {
  const [binary, driver] = [readFileSync(wasmPath(BUNDLED_RUBY)), await loadDriver()];
  const makers = ['image', 'snapshot', 'interpreter', 'wasm-binary'].map((name) =>
    readFileSync(inProject('src', 'ruby', `${name}.ts`)),
  );
  const key = [binary, driver, ...makers].reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
  const keyFile = path.join(dist, 'ruby.key');
  if (existsSync(keyFile) && readFileSync(keyFile, 'utf8') === key) return;

  const image = await makeImage(binary, driver);
  for (const part of ['code', 'memory'] as const) {
    // An editor that is running may read the file at any moment.
    const [file, draft] = [path.join(dist, IMAGE_FILES[part]), path.join(dist, `${process.pid}.draft`)];
    writeFileSync(draft, image[part]);
    renameSync(draft, file);
  }
  writeFileSync(keyFile, key);
}
