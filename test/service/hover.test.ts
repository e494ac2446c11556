import assert from 'node:assert/strict';
import { hover } from '../../src/service/hover.js';
import { drawn, withCursor } from '../support/documents.js';

function hoverAt(marked: string) {
  const { document, offset } = withCursor(marked);
  const found = hover(document, offset);
  return (
    found && { lead: found.sections[0], all: found.sections.join('\n'), drawing: drawn(document.text, [found.span]) }
  );
}

describe('hover', () => {
  it('explains the part under the pointer, then the outline with it marked, then groups and flags', () => {
    const { lead, all, drawing } = hoverAt('x = /\\A(?<year>‸\\d{4})-(?<rest>.+)/m');
    assert.equal(drawing, 'x = /\\A(?<year>«\\d{4}»)-(?<rest>.+)/m');
    assert.match(lead, /^`\\d\{4\}` — \*\*a digit \(0 to 9\), exactly 4 times\*\*/);
    assert.match(
      all,
      /the start of the text\n- `\(\?<year>\\d\{4\}\)` \*\*capture group `year`.*◀\n[^]*Groups: 1 `year` · 2 `rest` {2}\nFlags: `m` let the dot match a newline/,
    );
  });

  for (const [code, truth, untruth] of [
    ['/\\Ab{2}‸?\\z/', /optional/, /lazy/],
    ['/\\Ab{1,2}‸+\\z/', /repeated/, /possessive/],
    ['/a+‸?/', /lazy/, /optional/],
    ['/a+‸+/', /possessive/, /lazy/],
    ['/<%{name}|‸{{/', /plain text/, /times/],
    ['/a‸(?i)b|c/', /rest of the group, later alternatives included/, /capture/],
    ['/a‸.b/m', /a newline included/, /but a newline/],
    ['/a‸.b/', /but a newline/, /included/],
    ['/‸^a/m', /always work on lines/, /start of the text\*/],
    ['/‸\\w+/', /ASCII only/, /any script/],
    ['/(?u)‸\\w+/', /any script/, /ASCII/],
    ['/se‸\\b/', /letters of every script/, /backspace/],
    ['/[‸\\b]/', /backspace/, /letters/],
    ['/a‸\\sb/', /leaves out the no-break space/, /Unicode/],
    ['/[‸[:space:]]/', /takes in the no-break space/, /ASCII/],
    ['/‸(a)(?<b>b)/', /does not capture/, /group 1/],
    ['/‸\\xE9/n', /the byte 0xE9/, /é/],
    ['/a/‸x', /ignore whitespace/, /case/],
    ['Regexp.new("‸\\\\d")', /a digit/, /the character/],
    ['Regexp.new("‸\\d")', /the character `d`/, /digit/],
  ] as const) {
    it(`is true of Ruby on ${code}`, () => {
      assert.match(hoverAt(code).lead, truth);
      assert.doesNotMatch(hoverAt(code).lead, untruth);
    });
  }

  it('shows the expanded pattern, and leaves unknown parts opaque', () => {
    assert.match(hoverAt('a = /b/i; /‸a#{a}#{c}/').all, /Expands to `a\(\?i-mx:b\)#\{c\}`[^]*whatever `#\{c\}` gives/);
    assert.match(hoverAt('a = /b/i; /a#{‸a}/').lead, /stands for `\(\?i-mx:b\)`/);
  });

  it('stays short on a pattern of 100 lines, and keeps the marked part in view', () => {
    const body = Array.from(
      { length: 100 },
      (_, n) => `  (?<g${n}> ${n === 60 ? '‸' : ''}\\d+ - \\w ) # part ${n}`,
    ).join('\n');
    const { all } = hoverAt(`X = /\n${body}\n/x`);
    assert.ok(all.split('\n').length < 22, all);
    assert.match(all, /earlier parts[^]*`g60`.*\n.*◀[^]*more parts[^]*88 more/);
  });

  it('shows the group that a use reads', () => {
    assert.match(hoverAt('s =~ /(a)(b+)/\np ‸$2').all, /group 2 of the regex on line 1[^]*`\(b\+\)`/);
    assert.match(hoverAt('m = /(?<n>x)/.match(s)\nm[:‸n]').all, /`\(\?<n>x\)`/);
  });

  it('keeps text that looks like Markdown, HTML or a command link in code spans', () => {
    const { all } = hoverAt('/‸`<img src=x>\\[a\\](command:evil)``(?<*b* [c](command:evil>x)/');
    const outsideCode = all.replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '');
    assert.match(all, /img/);
    assert.doesNotMatch(outsideCode, /img|evil|`/);
  });

  it('is silent outside regexes', () => {
    assert.equal(hoverAt('‸x = /a/'), undefined);
    assert.equal(hoverAt('p ‸$1'), undefined);
  });
});
