import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { generatedPatterns } from '../../scripts/lib/match-pairs.js';
import { inProject } from '../../scripts/lib/project.js';
import { realRuby } from '../../scripts/lib/rubies.js';
import { parsePattern } from '../../src/engine/parse.js';
import { descendants } from '../../src/engine/walk.js';
import { referenceEntries } from '../../src/service/reference.js';

/** Each entry within a pattern that has the groups it needs. */
const USES = referenceEntries().flatMap(({ syntax, topic }) => {
  if (topic === 'Flags') return [];
  const before = /\\[kg].name|\(<name/.test(syntax) ? '(?<name>a)' : '(a)';
  const source =
    topic === 'POSIX brackets'
      ? `[${syntax}]`
      : `${before}${syntax.replace('…', 'a')}${syntax === '\\g<0>' ? '?' : ''}\n${before}`;
  return {
    syntax,
    source: source.replace(/\n\(\?<name>a\)$/, ''),
    flags: syntax.startsWith('\\M') ? 'n' : syntax === '#…' ? 'x' : '',
  };
});

/** A node's type with each thing that makes it a different piece of syntax. */
function kindsIn(source: string, flags: string): string[] {
  const at = source.indexOf('#{a}');
  const { root, errors } = parsePattern(source, flags, { interpolations: at < 0 ? [] : [{ start: at, end: at + 4 }] });
  return (errors.length > 0 ? [] : [...descendants(root), ...root.comments]).flatMap((node) => {
    const { type, kind, form, negated, direction, bare, name, reference, level, operands, alternatives, operator } =
      node as never as Record<string, never>;
    const { text, name: referredName } = (reference ?? {}) as { text?: string; name?: string };
    const count = operator ? source.slice(operator['start'], operator['end']).replace(/\d+/g, 'n') : '';
    const traits = [
      [kind, form, direction, negated && 'negated', bare && 'bare', type === 'CapturingGroup' && name && 'named']
        .filter(Boolean)
        .join(' '),
      /^(\{[n,]+\}|[?*+])[?+]?$/.test(count) && count,
      referredName && 'by name',
      !referredName && type !== 'Conditional' && /^[-+]/.exec(text ?? '')?.[0],
      typeof level === 'number' && 'level',
      operands?.['length'] > 1 && '&&',
      type === 'Pattern' && alternatives['length'] > 1 && '|',
    ];
    return [type, ...traits.filter(Boolean).map((trait) => `${type} ${trait}`)];
  });
}

describe('the reference', () => {
  const covered = new Set(USES.flatMap(({ source, flags }) => kindsIn(source, flags)));

  it('has every type and kind of node that the tree declares', () => {
    const declared = readFileSync(inProject('src', 'engine', 'ast.ts'), 'utf8').matchAll(
      /^ {2}(?:type|kind|form):([^;]+);/gm,
    );
    const words = [...declared].flatMap(([, union]) => union.match(/[\w-]+/g));
    const have = new Set([...covered].flatMap((kind) => kind.split(' ')));
    assert.ok(words.length > 40);
    // These three are mistakes, not syntax.
    assert.deepEqual(words.filter((word) => !have.has(word)).sort(), ['Invalid', 'unknown', 'unknown-escape']);
  });

  it('has every form of node that generated patterns have', () => {
    // References that resolve are rare among them.
    const rare = String.raw`(a)\k<-1> (a)\g<-1> \g<+1>(a) (?<n>a)\k<n+0> (?<n>a)\g<n> (?<n>a)(?(<n>)b)`.split(' ');
    const patterns = [...generatedPatterns(2, 3000), ...rare.map((pattern) => ({ pattern, flags: '' }))];
    const met = new Set(patterns.flatMap(({ pattern, flags }) => kindsIn(pattern, flags)));
    assert.ok(met.size > 70, `${met.size} forms`);
    assert.deepEqual(
      [...met].filter((kind) => !covered.has(kind) && !/unknown-escape|Invalid/.test(kind)),
      [],
    );
  });

  it('has only syntax that Ruby accepts without a warning, each with words of its own', async () => {
    const code = `def Warning.warn(message, **) = raise(message); $VERBOSE = true
      input.filter_map { |source, flags| Regexp.new(source, { "n" => 32, "x" => 2 }.fetch(flags, 0)) && nil rescue source }`;
    assert.deepEqual(
      (await realRuby('3.4')).ask(
        code,
        USES.map(({ source, flags }) => [source, flags]),
      ),
      [],
    );
    for (const { syntax, help } of referenceEntries()) assert.doesNotMatch(help, /invalid|^$|whole pattern$/, syntax);
  });
});
