import assert from 'node:assert/strict';
import { cli } from '../support/cli.js';

const R = String.raw;

describe('ruby-regex convert', () => {
  it('prints just the code when it is exact', () => {
    for (const [args, code] of [
      [[R`%r{\A\d+/a\z}`, '--to', 'js'], R`/^\d+\/a$/u`],
      [[R`/\A\d+\z/`, '--to', 'html'], R`\d+`],
      [[R`/^[/a]\/$/`, '--from', 'js'], R`/\A[\/a]\/\z/`],
    ]) {
      const { stdout, stderr, status } = cli(['convert', ...args]);
      assert.deepEqual([stdout, stderr, status], [`${code}\n`, '', 0]);
    }
  });

  it('names differences on standard error, or in the JSON', () => {
    const { stdout, stderr, status } = cli(['convert', R`/a\Kb/`, '--to', 'js']);
    assert.deepEqual([stdout, status], ['/(?<=a)b/u\n', 1]);
    assert.match(stderr, /^differs at \\K \(character 2\): JavaScript has no/);
    const { source, flags, differences } = JSON.parse(cli(['convert', R`/a\Kb/`, '--to', 'js', '--json']).stdout);
    assert.deepEqual([source, flags, differences[0].start, differences[0].end], ['(?<=a)b', 'u', 1, 3]);
  });

  it('names the cause of bad input', () => {
    for (const [args, message] of [
      [['/a/'], /Give one of --to js/],
      [['/a/', '--to', 'go'], /--to takes js or html, not "go"/],
      [['/a/b/', '--from', 'js'], /is not a regex literal/],
      [['/(a/', '--from', 'js'], /Unterminated group/],
      [['/[b-a]/', '--to', 'js'], /empty range in char class/],
    ]) {
      const { stderr, status } = cli(['convert', ...args]);
      assert.match(stderr, message);
      assert.equal(status, 2);
    }
  });
});
