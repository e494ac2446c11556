// Compares the engine with a real Ruby on generated input, far more of it than the tests use.
import { readFuzzOptions } from './lib/fuzz-options.js';
import { patternCases, sample } from './lib/generate-patterns.js';
import { differenceBetween, ourVerdict, rubyVerdicts } from './lib/verdict.js';

const BATCH = 5000;

const { count, seed, version, ruby, cases: recorded } = await readFuzzOptions();
const seeds = recorded.map(({ pattern }) => pattern);

const differences: string[] = [];
let valid = 0;
for (let done = 0; done < count; done += BATCH) {
  const cases = sample(patternCases(seeds), seed * 10_000 + done / BATCH, Math.min(BATCH, count - done));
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
