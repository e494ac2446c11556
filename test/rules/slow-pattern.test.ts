import assert from 'node:assert/strict';
import { diagnose } from '../../src/service/diagnose.js';
import { findings } from '../support/documents.js';
import { fixed } from '../support/fixes.js';

const R = String.raw;

function check(marked: string, ruby = '3.4') {
  const result = findings('slow-pattern', marked, { ruby });
  assert.equal(result.drawing, marked);
  return result;
}

describe('slow-pattern', () => {
  it('warns of exponential time with the input, the rivals and a safe fix', () => {
    const { document, found } = check(R`/\A«(\d+,?)+»\z/`, '3.1');
    const [{ severity, message, attack }] = found;
    assert.equal(severity, 'warning');
    assert.equal(
      message,
      'Exponential time in Ruby 3.1: `(\\d+,?)+` and `\\d+` compete for each `"1"`, so `"1" * 27 + "!"` can take ' +
        'seconds. The possessive `\\d++` matches the same, faster.',
    );
    assert.deepEqual(attack, { prefix: '', pump: '1', suffix: '!', repeats: 27, growth: 'exponential' });
    assert.equal(fixed(document, found[0]), R`/\A(\d++,?)+\z/`);
  });

  it('keeps quiet where that Ruby matches in linear time, and else says what stops it', () => {
    check(R`/\A(\d+,?)+\z/`);
    check(R`/(["'])x*\1/`);
    const [{ message, fixes }] = check(R`/\A«(\d+,?)+»;\1\z/`).found;
    assert.match(message, /`\\1` keeps Ruby from matching in linear time/);
    assert.equal(fixes, undefined);
  });

  it('gives polynomial time as info', () => {
    assert.equal(check(R`text.sub(/«\s+»$/, "")`, '3.1').found[0].severity, 'info');
  });

  it('does not guess at unknown parts or options', () => {
    check('/\\A(\\d+#{separator})+\\z/', '3.1');
    check(R`Regexp.new('\A(\d+ ?)+\z', options)`, '3.1');
  });

  it('reports a slow part once, where it is written', () => {
    check('A = /«(a+)+»b/\nB = /x#{A}y/', '3.1');
    check('A = /(a+)+/\nB = /«#{A}»\\z/', '3.1');
  });

  it('runs only with the slow rules', () => {
    const { document } = check(R`/\A«(\d+,?)+»\z/`, '3.1');
    const has = (pace: 'quick' | 'slow') => diagnose(document, { pace }).some(({ rule }) => rule === 'slow-pattern');
    assert.deepEqual([has('quick'), has('slow')], [false, true]);
  });
});
