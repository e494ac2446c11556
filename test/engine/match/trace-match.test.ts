import assert from 'node:assert/strict';
import { Matcher } from '../../../src/engine/match/matcher.js';
import { capturesAt, traceMatch } from '../../../src/index.js';

describe('traceMatch', () => {
  it('tells a match, no match, a bad pattern and a spent budget apart', () => {
    const outcomes = [
      traceMatch('b', '', 'ab'),
      traceMatch('c', '', 'ab'),
      traceMatch('(', '', 'ab'),
      traceMatch('(a+)+b', '', 'a'.repeat(40), { budget: 500 }),
    ].map(({ outcome, offsets, errors }) => [outcome, offsets, errors.length]);
    assert.deepEqual(outcomes, [
      ['match', [[1, 2]], 0],
      ['no-match', null, 0],
      ['invalid', null, 1],
      ['out-of-steps', null, 0],
    ]);
  });

  it('reports what Ruby raises only on text beyond ASCII', () => {
    assert.equal(traceMatch('(?<!class )name', 'i', 'name').outcome, 'match');
    assert.equal(traceMatch('(?<!class )name', 'i', 'é name').errors[0].message, 'invalid pattern in look-behind');
    assert.equal(traceMatch('(?<!class )name', 'i', 'é name', { ruby: '4.0' }).outcome, 'match');
    assert.match(traceMatch('\\xFF', 'n', 'é').errors[0].message, /incompatible encoding/);
  });

  it('rejects arguments of the wrong kind', () => {
    assert.throws(() => traceMatch('a', '', undefined as never), TypeError);
    assert.throws(() => traceMatch('a', '', 'a', { budget: NaN }), RangeError);
  });

  it('records each step with its place in the pattern and the text', () => {
    const source = '(a+)ab';
    const { trace, steps, backtracks } = traceMatch(source, '', 'aab');
    assert.deepEqual(
      trace.map(({ kind, start, end, from, to }) => `${kind} ${source.slice(start, end)} ${from}-${to}`),
      [
        'attempt  0-0',
        'open (a+) 0-0',
        'match a 0-1',
        'match a 1-2',
        'fail a 2-2',
        'backtrack a+ 2-2',
        'close (a+) 2-2',
        'fail a 2-2',
        'backtrack a+ 2-1',
        'close (a+) 1-1',
        'match a 1-2',
        'match b 2-3',
        'success (a+)ab 0-3',
      ],
    );
    assert.deepEqual([steps, backtracks], [trace.length, 2]);
  });

  it('gives the captures at any step, undone by backtracking and by a new attempt', () => {
    const result = traceMatch('(a)x|(a)(b)', '', 'aab');
    const groupsAt = (index: number) => JSON.stringify(capturesAt(result, index).slice(1));
    const after = (kind: string, from = 0) => result.trace.findIndex((step, at) => at > from && step.kind === kind);
    assert.equal(groupsAt(after('close')), '[[0,1],null,null]');
    assert.equal(groupsAt(after('backtrack')), '[null,null,null]');
    assert.equal(groupsAt(after('attempt')), '[null,null,null]');
    assert.deepEqual(capturesAt(result, result.trace.length - 1), result.offsets);
  });

  it('bounds the trace, but counts heat over the whole run', () => {
    const { trace, heat, steps } = traceMatch('\\A(\\d+)+x', '', '1'.repeat(12), { traceLimit: 50 });
    assert.equal(trace.length, 50);
    assert.equal(
      heat.reduce((sum, part) => sum + part.steps, 0),
      steps - 1,
    );
    assert.ok(heat.find(({ start, end }) => start === 3 && end === 5).steps > 2 ** 12);
  });

  it('takes the deepest valid nesting and the largest counts', () => {
    for (const opening of ['(', '(?:', '(?>', '(?=', '(?i:'])
      assert.equal(traceMatch(`${opening.repeat(4000)}a${')'.repeat(4000)}`, '', 'a').outcome, 'match', opening);
    assert.equal(traceMatch(`${'(?:'.repeat(2000)}a${'|b)?'.repeat(2000)}`, '', 'a').outcome, 'match');
    assert.deepEqual(traceMatch('a{100000}', '', 'a'.repeat(100_000)).offsets, [[0, 100_000]]);
    assert.equal(traceMatch('(?:(?:a{100000}){100000}){100000}', '', 'aaa').outcome, 'no-match');
  });

  it('stops within the budget also where no character is tested', () => {
    assert.equal(traceMatch('(?:(?:(?:){99999,}x?){99999,}){99999,}', '', '', { budget: 100 }).outcome, 'out-of-steps');
  });

  it('has no matcher for a pattern with an interpolation', () => {
    assert.equal(Matcher.parse('a#{b}', '', { interpolations: [{ start: 1, end: 5 }] }), undefined);
  });
});
