// Compares the engine with a real Ruby on generated input, far more of it than the tests use.
import { parseArgs } from 'node:util';
import { nearestRubyVersion } from '../src/engine/version.js';
import { readCases } from './lib/cases.js';
import { patternCases, sample } from './lib/generate-patterns.js';
import { realRuby } from './lib/rubies.js';
import { differenceBetween, ourVerdict, rubyVerdicts } from './lib/verdict.js';

const BATCH = 5000;

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '1000000' },
    seed: { type: 'string', default: '1' },
    ruby: { type: 'string', default: '3.4' },
    cases: { type: 'string' },
  },
});
const version = nearestRubyVersion(values.ruby);
if (!version) throw new Error(`"${values.ruby}" is not a Ruby version.`);
const ruby = await realRuby(version);
const seeds = values.cases ? [...readCases(values.cases).values()].flat().map(({ pattern }) => pattern) : [];

const count = Number(values.count);
const differences: string[] = [];
let valid = 0;
for (let done = 0; done < count; done += BATCH) {
  const cases = sample(patternCases(seeds), Number(values.seed) * 10_000 + done / BATCH, Math.min(BATCH, count - done));
  const verdicts = rubyVerdicts(ruby, cases);
  for (const [index, item] of cases.entries()) {
    const [ours, rubys = {}] = [ourVerdict(item, version), verdicts[index]];
    const difference = differenceBetween(ours, rubys);
    if (rubys.error === undefined) valid++;
    if (difference)
      differences.push(
        `${difference}: /${item.pattern}/${item.flags}\n  ours ${JSON.stringify(ours)}\n  Ruby ${JSON.stringify(rubys)}`,
      );
  }
}
for (const difference of differences.sort((a, b) => a.length - b.length).slice(0, 30)) console.log(difference);
console.log(`Ruby ${version}: ${count} patterns, ${valid} of them valid; ${differences.length} differences`);
process.exitCode = differences.length > 0 ? 1 : 0;
