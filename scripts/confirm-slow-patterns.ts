// Finds the slow patterns in Ruby files, and times real Ruby of that version on each one's attack.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { nearestRubyVersion } from '../src/engine/version.js';
import { slowPattern } from '../src/rules/slow-pattern.js';
import { Analyzer } from '../src/service/document.js';
import { realRuby } from './lib/rubies.js';
import { timeAttack } from './lib/time-attack.js';

const { values, positionals } = parseArgs({
  options: { ruby: { type: 'string', default: '3.4' } },
  allowPositionals: true,
});
const version = nearestRubyVersion(values.ruby);
if (!version) throw new Error(`"${values.ruby}" is not a Ruby version.`);
if (positionals.length === 0) throw new Error('Name the Ruby files to look into.');
const ruby = await realRuby(version);
const analyzer = await Analyzer.load(
  readFileSync(createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm')),
);

const tally = { exponential: { found: 0, confirmed: 0 }, polynomial: { found: 0, confirmed: 0 } };
let regexes = 0;
for (const path of positionals) {
  const file = analyzer.analyze(readFileSync(path, 'utf8'), { ruby: version });
  for (const regex of file.regexes) {
    regexes++;
    for (const { attack, message } of slowPattern.check(regex, file)) {
      if (!attack) continue;
      const timing = timeAttack(ruby, regex, attack);
      tally[attack.growth].found++;
      if (timing.confirmed) tally[attack.growth].confirmed++;
      else
        console.log(
          `Not confirmed: ${path}\n  /${regex.source}/${regex.flags}\n  ${message}\n  ${JSON.stringify(timing)}`,
        );
    }
  }
}
console.log(`Ruby ${version}, ${regexes} regexes`);
for (const [growth, { found, confirmed }] of Object.entries(tally)) {
  console.log(`${growth}: ${found} found, ${confirmed} confirmed`);
  if (confirmed < found) process.exitCode = 1;
}
