import { writeFileSync } from 'node:fs';
import Mocha from 'mocha';

/** `defineTests` loads the test files, which are bundled with this one. */
export async function run(defineTests: () => void) {
  const mocha = new Mocha({ timeout: 120_000, color: false, forbidOnly: true, failZero: true });
  mocha.suite.emit('pre-require', globalThis, 'suite', mocha);
  defineTests();
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures) throw new Error(`${failures} tests failed.`);
  writeFileSync(process.env.RUBY_REGEX_PASSED_MARK, '');
}
