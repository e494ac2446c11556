import assert from 'node:assert/strict';
import { realRuby } from '../../scripts/lib/rubies.js';
import { findings } from '../support/documents.js';
import { casesFor } from './support/cases.js';
import { valueOf } from './support/ruby.js';

describe('case-insensitive-lookbehind', () => {
  const { reports, allows, restsOn } = casesFor('case-insensitive-lookbehind');

  reports('/(?<!«class »)name/i', { says: 'Ruby 4.0 accepts it', fixes: ['/(?-i:(?<!class ))name/i'] });
  reports('/(?i)(?<=«post»)x/', { ruby: '3.1' });

  allows('/(?<!class )name/', '/(?<!def )name/i', '/(?-i:(?<!class ))name/i', '/(?<!class )name/in');

  restsOn('[/(?<!class )name/i.match?("name"), (/(?<!class )name/i.match?("é name") rescue $!.class.name)]', [
    true,
    'RegexpError',
  ]);

  it('is quiet for Ruby 4.0, which accepts it', async () => {
    assert.equal(valueOf('/(?<!class )name/i.match?("é name")', await realRuby('4.0')), true);
    assert.deepEqual(findings('case-insensitive-lookbehind', '/(?<!class )name/i', { ruby: '4.0' }).found, []);
  });
});
