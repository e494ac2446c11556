import assert from 'node:assert/strict';
import { rubyOffsets, textsFor } from '../../scripts/lib/check-translations.js';
import { generatedPatterns } from '../../scripts/lib/match-pairs.js';
import { realRuby } from '../../scripts/lib/rubies.js';
import { launchChromium } from '../../scripts/lib/workbench.js';
import { toHtmlPattern } from '../../src/index.js';
import { patternOf } from '../support/literals.js';

const R = String.raw;

/** A browser ignores a pattern that is invalid under `v`, as most of these would be if they were pasted. */
const VALIDATIONS = [
  R`/\A[\w+\-.]+@[a-z\d-]+(\.[a-z\d-]+)*\.[a-z]+\z/i`,
  R`/\A[^@\s]+@([^@\s.]+\.)+[^@\s.]+\z/`,
  R`/\A\+?[\d ()\/-]{7,}\z/`,
  R`/\A(?=.*\d)(?=.*[!!@#$%^&*{|}]).{8,}\Z/`,
  R`/^#\h{3}$|\bnone\b/i`,
  R`/\A[[:alpha:]&&[^a-f]][[:punct:]]\z/`,
  R`/\A"[^"&]*+"&amp;\z/`,
].map((literal) => ({ pattern: patternOf(literal).source, flags: patternOf(literal).flags }));

describe('the pattern attribute in Chromium', () => {
  it("lets through just what Ruby's match? accepts", async () => {
    const fields = [...VALIDATIONS, ...generatedPatterns(11, 500).filter(({ flags }) => !/[nes]/.test(flags))]
      .map((item) => ({ ...item, ...toHtmlPattern(item.pattern, item.flags), flags: item.flags }))
      .filter(({ differences }) => differences.length === 0)
      // An input drops line breaks, and does not check an empty value.
      .map((item, seed) => ({ ...item, texts: textsFor(item, '3.4', seed).filter((text) => /^[^\r\n]+$/.test(text)) }));
    assert.deepEqual(
      fields.slice(0, VALIDATIONS.length).map(({ pattern }) => pattern),
      VALIDATIONS.map(({ pattern }) => pattern),
    );
    const expected = rubyOffsets(await realRuby('3.4'), fields).map((answers) => answers.map((each) => each !== null));

    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.setContent(`<form>${fields.map(({ source }) => `<input pattern="${source}">`).join('')}</form>`);
      const verdicts = await page.locator('input').evaluateAll(
        (inputs, texts) =>
          inputs.map((input, index) => texts[index].map((value) => Object.assign(input, { value }).checkValidity())),
        fields.map(({ texts }) => texts),
      );
      const disagreements = fields.flatMap(({ pattern, source, texts }, field) =>
        texts.filter((_, at) => verdicts[field][at] !== expected[field][at]).map((text) => ({ pattern, source, text })),
      );
      assert.deepEqual(disagreements, []);
      for (const verdict of [true, false]) assert.ok(verdicts.flat().filter((each) => each === verdict).length > 500);
    } finally {
      await browser.close();
    }
  });
});
