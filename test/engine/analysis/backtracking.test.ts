import assert from 'node:assert/strict';
import { askInBatches, realRuby } from '../../../scripts/lib/rubies.js';
import { findSlowPattern } from '../../../src/engine/analysis/backtracking.js';
import { attackText } from '../../../src/engine/analysis/attack.js';

const R = String.raw;
const growthOf = (source: string, ruby: string) => findSlowPattern(source, '', { ruby })?.growth;

describe('findSlowPattern', () => {
  const MEMOISED = [R`\A(\d+,?)+\z`, R`"(\\.|[^"])*"`, R`^(a|aa)+$`, R`(x+x+)+y`, R`(?i)^(a|A)+$`, R`^([あ-ん]+)*$`];
  const ALWAYS = [
    R`\A(\d+,?)+;\1\z`,
    R`\A(?:(?:\d{1,3},?){1,30})+\z`,
    R`^(?=(a+)+b)`,
    R`(?<p>\((?:[^()]+|\g<p>)*\))`,
    R`(\w+)*(['"])end\2`,
    R`(c)\1|(?:\s+,?)*(?:b|d)\z`,
  ];

  it('judges by the version', () => {
    for (const source of MEMOISED)
      assert.deepEqual([growthOf(source, '3.1'), growthOf(source, '3.2')], ['exponential', undefined], source);
    for (const source of ALWAYS)
      for (const ruby of ['3.1', '3.2', '3.4', '4.0']) assert.equal(growthOf(source, ruby), 'exponential', source);
    const withLookahead = R`\A(?!0)(\d+,?)+\z`;
    assert.deepEqual([growthOf(withLookahead, '3.2'), growthOf(withLookahead, '3.3')], ['exponential', undefined]);
  });

  it('builds attacks that real Ruby cannot finish, in spite of its shortcuts', async () => {
    // Twenty more pumps make it a million times as long, so no machine is fast enough to pass the limit.
    const attacks = ALWAYS.map((source) => {
      const { attack, repeats } = findSlowPattern(source);
      return [source, attackText(attack, repeats + 20)];
    });
    const code = `input.map do |source, text|
      Regexp.new(source, timeout: 0.05).match?(text)
    rescue Regexp::TimeoutError
      "slow"
    end`;
    assert.deepEqual(
      askInBatches(await realRuby('3.4'), code, attacks),
      ALWAYS.map(() => 'slow'),
    );
  });

  it('finds polynomial growth and its degree', () => {
    const degreeOf = (source: string) => findSlowPattern(source, '', { ruby: '3.1' })?.degree;
    assert.deepEqual([R`\A\d+\.?\d*\z`, R`\A\d*\d*\d*x`, R`\s+$`].map(degreeOf), [2, 3, 2]);
    assert.ok(degreeOf(R`^(.*,){12}x`) > 3);
  });

  it('keeps quiet where backtracking is harmless, cut off, merged away or bounded', () => {
    const harmless = R`(["'])x*\1 (a+)+ \A(?:a+)+b ^(?>a+)+$ \A(\d++,?)+\z \A(\w+\b\s?)+\z ^(a|a){1,12}$ .*\z
      \A(\d+,)+\z \A(?:\d{3})+\z \A\d{1,200}\d{1,200}\z "(\\.|[^"\\])*" (?m)\A(.|\s)*x`.split(/\s+/);
    for (const source of harmless) assert.equal(growthOf(source, '3.1'), undefined, source);
  });

  it('names the two parts that compete', () => {
    const partsOf = (source: string) =>
      findSlowPattern(source, '', { ruby: '3.1' }).parts.map((part) => part && source.slice(part.start, part.end));
    assert.deepEqual(partsOf(R`\A(\d+,?)+\z`), [R`(\d+,?)+`, R`\d+`]);
    assert.deepEqual(partsOf(R`"(\\.|[^"])*"`), [R`\\.`, '[^"]']);
    assert.deepEqual(partsOf(R`(\W)(\\\\|\\\1|[^x])*?\1`), [R`\\\\`, '[^x]']);
    assert.deepEqual(partsOf(R`\s+$`), [R`\s+`, null]);
  });

  it('offers a possessive repeat only where real Ruby gives the same matches for every short text', async () => {
    const inner = ['a+', '[ab]+', 'a*'];
    const tails = ['', 'b?', 'b*', 'a?', ',?', '\\b', '(?!b)', '|b', '|a', '\\n?'];
    const sources = inner.flatMap((run) =>
      tails.flatMap((tail) => ['\\z', '$', 'ab', ',', 'b\\z'].map((end) => `^((${run})${tail})+${end}`)),
    );
    const rewrites = sources.flatMap((source) => {
      const end = findSlowPattern(source, '', { ruby: '3.1' })?.possessive?.end;
      return end === undefined ? [] : [[source, `${source.slice(0, end)}+${source.slice(end)}`]];
    });
    const code = `$VERBOSE = nil
      texts = (0..4).flat_map { |length| ["a", "b", ",", "\\n"].repeated_permutation(length).map(&:join) }
      input.map do |pair|
        before, after = pair.map { Regexp.new(_1) }
        texts.find { |text| before.match(text).to_a != after.match(text).to_a }
      end`;
    const answers = askInBatches(await realRuby('3.4'), code, rewrites, 10);
    assert.ok(rewrites.length > 15 && rewrites.length < sources.length / 2, String(rewrites.length));
    assert.deepEqual(
      rewrites.filter((_, index) => answers[index] !== null),
      [],
    );
  });

  it('gives no verdict on what is unknown, invalid, very deep or very large', () => {
    const interpolations = [{ start: 6, end: 10 }];
    assert.equal(findSlowPattern('^(a+)+#{x}$', '', { ruby: '3.1', interpolations }), undefined);
    assert.equal(growthOf('^(a+)+$(', '3.1'), undefined);
    assert.equal(growthOf(`${'('.repeat(2000)}a${')+'.repeat(2000)}$`, '3.1'), undefined);
    assert.equal(growthOf('(?:(?:[ab]{100000}){100000}c+){100000,}d+', '3.1'), undefined);
  });
});
