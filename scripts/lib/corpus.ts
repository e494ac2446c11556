import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { readSource } from '../../src/cli/read-file.js';
import { rubyFiles } from '../../src/cli/ruby-files.js';
import { Analyzer, languageOfPath, type RubyDocument } from '../../src/service/document.js';

const PRISM_BINARY = createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm');

export function loadAnalyzer(): Promise<Analyzer> {
  return Analyzer.load(readFileSync(PRISM_BINARY));
}

/** The Ruby files below some paths, each parsed when its turn comes. */
export async function documentsIn(paths: readonly string[]): Promise<Iterable<RubyDocument>> {
  const [analyzer, files] = [await loadAnalyzer(), await rubyFiles(paths)];
  return (function* () {
    for (const file of files) yield analyzer.analyze(readSource(file).text, { language: languageOfPath(file) });
  })();
}
