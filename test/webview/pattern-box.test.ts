import assert from 'node:assert/strict';
import { ORIGIN } from './support/origin.js';
import { openTesterPage } from './support/tester-page.js';

const source = '\n      (?<word>  # a word\n        [a-z ]+\n      )\n\n      \\d\n    ';

describe('the pattern box', () => {
  let tester: Awaited<ReturnType<typeof openTesterPage>>;
  before(async () => (tester = await openTesterPage()));
  afterEach(() => tester.assertNoFaults());
  after(() => tester.close());
  const press = async (...keys: string[]) => {
    for (const key of keys) await tester.box('Pattern').press(key);
  };

  it("hides the file's indentation, keeps it in the draft, and paints no comment or blank", async () => {
    await tester.open({ source, flags: 'x', text: 'ab1', view: 'debugger' }, { ...ORIGIN, source, flags: 'x' });
    assert.deepEqual(await tester.texts('#pattern .cm-line'), ['(?<word>  # a word', '  [a-z ]+', ')', '', '\\d']);
    assert.equal((await tester.texts('#pattern .hit')).join(''), '(?<word>[a-z ]+)');
    assert.deepEqual(await tester.texts('.syntax-comment, .syntax-quantifier'), ['# a word', '+']);
    assert.doesNotMatch((await tester.texts('.heat span:not(.heat-0)')).join(''), /#|\n/);
    await press('Control+End', 'Enter', 'z');
    await tester.settled();
    assert.equal(tester.draft.source, source.replace('\\d', '\\d\n      z'));
  });

  it('completes, matches brackets and explains a part', async () => {
    await tester.open({ source: '(?<year>a)' });
    await press('Control+End');
    assert.deepEqual(await tester.texts('.bracket'), ['(?<year>', ')']);
    await press('\\', 'k', '<');
    await tester.page.getByRole('option', { name: /^year/ }).click();
    await press('\\');
    await tester.page.getByRole('option', { name: /^\\p\{\w/ }).click();
    await tester.page
      .getByRole('option', { name: /^Alpha/ })
      .first()
      .click();
    assert.deepEqual(await tester.texts('#pattern .cm-line'), ['(?<year>a)\\k<year>\\p{Alpha}']);
    await tester.page.locator('.syntax-set').first().hover();
    assert.match(await tester.page.locator('.part-hover').innerText(), /^\\p\{Alpha\} — .*letter/);
  });

  it("shows the rules' findings, and makes their fixes", async () => {
    await tester.open({ source: '[A-z]+' });
    await tester.page.locator('#findings summary').click();
    assert.equal((await tester.texts('.cm-lintRange')).join(''), 'A-z');
    await tester.page.locator('#findings button').first().click();
    await tester.page.locator('#findings').waitFor({ state: 'detached' });
    assert.equal(tester.draft.source, '[A-Za-z]+');
  });

  it('links the outline to the pattern and the match', async () => {
    await tester.open({
      source: '(?<a>\\w+) # first\n(?<b>\\d\\d) # second',
      flags: 'x',
      text: '- x123',
      view: 'outline',
    });
    await tester.page.locator('.outline-line', { hasText: 'first' }).hover();
    assert.deepEqual(await tester.texts('.taken'), ['"x1"', '"23"']);
    assert.equal((await tester.texts('.mark-current')).join(''), '(?<a>\\w+)x1');
    await tester.page.mouse.move(0, 0);
  });

  it('takes a pasted literal apart, until Undo', async () => {
    await tester.open({ flags: 'm' });
    await tester.page.evaluate(() => navigator.clipboard.writeText('/a\\/#{b}/i'));
    await press('Control+v');
    await tester.box('Value of #{b}').waitFor();
    await tester.settled();
    assert.deepEqual([tester.draft.source, tester.draft.flags], ['a/#{b}', 'i']);
    await press('Control+z');
    await tester.settled();
    assert.deepEqual([tester.draft.source, tester.draft.flags], ['/a\\/#{b}/i', 'm']);
  });

  it('fits the diagram, resizes, and stands beside the results in a wide panel', async () => {
    await tester.open({ source: '(?:(a+b+c+d+e+f+g+h+i+j+k+)|l)+', view: 'diagram' });
    const boxOf = (selector: string) => tester.page.locator(selector).boundingBox();
    assert.ok((await boxOf('#diagram svg')).width <= 376);
    await tester.click('Zoom in');
    assert.ok((await boxOf('#diagram svg')).width > 400);
    const { height } = await boxOf('#text');
    await tester.page.getByRole('separator', { name: 'Height of the text' }).press('ArrowDown');
    assert.ok(Math.abs((await boxOf('#text')).height - height - 20) < 1.5);
    await tester.page.setViewportSize({ width: 1000, height: 600 });
    await tester.page.mouse.move(502, 300);
    await tester.page.mouse.down();
    await tester.page.mouse.move(402, 300);
    await tester.page.mouse.up();
    assert.equal((await boxOf('#view')).x, 405);
  });
});
