import assert from 'node:assert/strict';
import { cli } from '../support/cli.js';

const R = String.raw;

describe('ruby-regex compare', () => {
  it('lists what is gained and lost, with samples first', () => {
    const { stdout, status } = cli(['compare', R`/\A[\w-]+\z/`, R`%r{^\w+$}`, '--sample', 'A-1']);
    assert.match(stdout, /^different: .*\n {2}Now also accepts {3}"(a\\n|\\na)"\n[^]*No longer accepts {2}"A-1"\n/);
    assert.equal(status, 1);
  });

  it('says how a match changes', () => {
    const { stdout, status } = cli(['compare', '/<.+>/', '/<.+?>/']);
    assert.match(stdout, /in "<a>>", the match was "<a>>" and is "<a>"/);
    assert.equal(status, 1);
  });

  it('leaves out a text that only joins a match of each', () => {
    assert.doesNotMatch(cli(['compare', '/cat/', '/dog/']).stdout, /Matches otherwise/);
  });

  it('prints JSON, and gives 0 for the same', () => {
    const { stdout, status } = cli(['compare', '/[0-9]+/', R`/\d\d*/`, '--json']);
    assert.deepEqual(JSON.parse(stdout), { relation: 'same', onlyOld: [], onlyNew: [], matchesDiffer: [] });
    assert.equal(status, 0);
  });

  it('names the cause of bad input', () => {
    for (const [args, message] of [
      [['/a/'], /takes two regexes/],
      [['a', '/a/'], /"a" is not a regex literal/],
      [['/a/', '/(a/'], /The new regex is invalid: end pattern with unmatched parenthesis/],
      [['/#{name}/', '/a/'], /The old regex needs the value of #\{name\}/],
    ]) {
      const { stderr, status } = cli(['compare', ...args]);
      assert.match(stderr, message);
      assert.equal(status, 2);
    }
  });
});
