// Lists what Ruby's development version answers differently from the newest known Ruby, on a folder of cases.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readCases, type RecordedCase } from './lib/cases.js';
import { cachedPackage } from './lib/package-cache.js';
import { main, run } from './lib/project.js';
import { askInBatches, NEWEST_RUBY, realRuby, wasmRuby, type Ruby } from './lib/rubies.js';
import { rubyVerdicts } from './lib/verdict.js';

const HEAD_PACKAGE = '@ruby/head-wasm-wasi';

const BEHAVIOUR = `
  $VERBOSE = nil
  input.map do |item|
    options = { "i" => 1, "x" => 2, "m" => 4, "u" => 16, "n" => 32 }.sum { |letter, bit| item["flags"].include?(letter) ? bit : 0 }
    regexp = Regexp.new(item["pattern"], options)
    match = item["text"] && regexp.match(item["text"])
    { linear: Regexp.linear_time?(regexp), offsets: match && (0...match.size).map { |group| match.offset(group) } }
  rescue StandardError => error
    { raised: error.class.name }
  end`;

/** For each case: the error, or the warnings, the names, whether it takes linear time, and where it matches. */
function answersOf(ruby: Ruby, cases: readonly RecordedCase[]): object[] {
  const behaviours = askInBatches<object>(ruby, BEHAVIOUR, cases);
  return rubyVerdicts(ruby, cases).map((verdict, index) => ({ ...verdict, ...behaviours[index] }));
}

await main(async () => {
  const [folder, wanted = 'latest'] = process.argv.slice(2);
  if (!folder) throw new Error(`Usage: npx tsx scripts/compare-ruby-head.ts DIR [VERSION OF ${HEAD_PACKAGE}]`);
  const files = readCases(folder);
  const version = run('npm', ['view', `${HEAD_PACKAGE}@${wanted}`, 'version'], { stdio: 'pipe' }).trim();
  const head = await wasmRuby(path.join(cachedPackage(HEAD_PACKAGE, version), 'dist', 'ruby+stdlib.wasm'));
  const known = await realRuby(NEWEST_RUBY);
  console.log(`known: ${known.ask<string>('RUBY_DESCRIPTION')}`);
  console.log(`head:  ${head.ask<string>('RUBY_DESCRIPTION')}, from ${HEAD_PACKAGE} ${version}`);

  for (const [file, cases] of files) {
    const [before, after] = [answersOf(known, cases), answersOf(head, cases)];
    const differing = [...cases.entries()].filter(([index]) => !isDeepStrictEqual(before[index], after[index]));
    for (const [index, { pattern, flags, text }] of differing) {
      console.log(JSON.stringify({ pattern, flags, text }));
      console.log(`  known: ${JSON.stringify(before[index])}\n  head:  ${JSON.stringify(after[index])}`);
    }
    console.log(`${file}: ${differing.length} of ${cases.length} differ`);
  }
});
