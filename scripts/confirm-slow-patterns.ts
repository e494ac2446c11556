// Finds the slow patterns in Ruby files, and times real Ruby of that version on each one's attack.
import { parseArgs } from 'node:util';
import { readSource } from '../src/cli/read-file.js';
import { rubyFiles } from '../src/cli/ruby-files.js';
import { nearestRubyVersion } from '../src/engine/version.js';
import { slowPattern } from '../src/rules/slow-pattern.js';
import { loadAnalyzer } from './lib/corpus.js';
import { realRuby } from './lib/rubies.js';
import { timeAttack } from './lib/time-attack.js';

const { values, positionals } = parseArgs({
  options: { ruby: { type: 'string', default: '3.4' } },
  allowPositionals: true,
});
const version = nearestRubyVersion(values.ruby);
if (!version) throw new Error(`"${values.ruby}" is not a Ruby version.`);
if (positionals.length === 0) throw new Error('Name the Ruby files or folders to look into.');
const ruby = await realRuby(version);
const analyzer = await loadAnalyzer();

const tally = { exponential: { found: 0, confirmed: 0 }, polynomial: { found: 0, confirmed: 0 } };
let regexes = 0;
for (const path of await rubyFiles(positionals)) {
  const file = analyzer.analyze(readSource(path).text, { ruby: version });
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
