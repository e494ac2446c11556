import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ALL_RULES } from '../../src/rules/all-rules.js';
import { BUG_RULES } from '../../src/rules/bug-rules.js';
import { rubyWarning } from '../../src/rules/ruby-warning.js';
import { diagnose } from '../../src/service/diagnose.js';
import { analyzer } from '../support/documents.js';

const read = (path: string) => readFileSync(new URL(`../../docs/${path}`, import.meta.url), 'utf8');
const rulesIn = (code: string) => [...new Set(diagnose(analyzer.analyze(code)).map(({ rule }) => rule))];

describe("the rules' pages", () => {
  it('are listed with their severities', () => {
    const rows = read('rules.md').replace(/ +/g, ' ');
    for (const { id, severity } of ALL_RULES) assert.ok(rows.includes(`[${id}](rules/${id}.md) | ${severity} |`), id);
  });

  for (const { id, severity } of [rubyWarning, ...BUG_RULES]) {
    it(`show what ${id} reports, and its cure`, () => {
      const page = read(`rules/${id}.md`);
      const [faulty, mended] = [...page.matchAll(/```ruby\n([^]*?)```/g)].map(([, code]) => code);
      assert.ok(page.startsWith(`# ${id}\n\nDefault severity: ${severity}`));
      assert.ok(rulesIn(faulty).includes(id));
      assert.deepEqual(rulesIn(mended), []);
    });
  }
});
