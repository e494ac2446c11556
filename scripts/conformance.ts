// Scores the engine on a folder of cases that hold Ruby 3.4's answers.
import { BUNDLED_RUBY } from '../src/engine/version.js';
import { readCases } from './lib/cases.js';
import { differenceBetween, ourVerdict } from './lib/verdict.js';

const folder = process.argv[2];
if (!folder) {
  console.error('Usage: npm run conformance -- DIR');
  process.exit(2);
}

let [passed, failed] = [0, 0];
for (const [file, cases] of readCases(folder)) {
  let agreed = 0;
  for (const recorded of cases) {
    const ours = ourVerdict(recorded, BUNDLED_RUBY);
    const difference = differenceBetween(ours, recorded);
    if (!difference) agreed++;
    else if (failed++ < 50) console.log(`${difference}: ${JSON.stringify(recorded)}\n  ours: ${JSON.stringify(ours)}`);
  }
  passed += agreed;
  console.log(`${file}: ${agreed} of ${cases.length} agree with Ruby`);
}
console.log(`conformance: ${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
