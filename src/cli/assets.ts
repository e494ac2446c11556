import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { Analyzer } from '../service/document.js';

/** A file that the build puts beside the bundled command. */
export function assetPath(name: string): string {
  return path.join(__dirname, name);
}

export async function loadAnalyzer(): Promise<Analyzer> {
  return Analyzer.load(await readFile(assetPath('prism.wasm')));
}
