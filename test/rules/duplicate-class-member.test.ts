import { casesFor, r } from './support/cases.js';

describe('duplicate-class-member', () => {
  const { reports, allows } = casesFor('duplicate-class-member');

  reports(r`/[\s«\t»]/`, { says: 'character class has duplicated range. `\\s` covers `\\t`', fixes: [r`=/[\s]/`] });
  reports(r`/[«_»\w]/`, { fixes: [r`=/[\w]/`] });
  reports(r`/[\w«\d»«_»]/`, { fixes: [r`=/[\w]/`] });
  reports('/[a«a»][b«b»]/', { fixes: ['=/[a][bb]/'] });
  reports('/[a-f«c-k»]/', { says: 'overlaps', fixes: [] });
  reports(r`/[«1»^\d]/`, { fixes: [r`=/[\^\d]/`] });
  reports(r`/[a-z+«b»\-]/`, { fixes: [r`=/[a-z+\-]/`] });
  reports(r`/[\w«k»]/i`, { fixes: [r`/[\w]/i`] });
  reports('/[a-z«k»]/i', { fixes: ['=/[a-z]/i'] });
  reports('/[[:alpha:]«é»]/', { fixes: [] });
  reports(r`/[a-z\1«b»0]/`, { fixes: [] });

  allows('/[a-zA-Z]/i', '/[a-z&&a-f]/', '/[a#{b}a]/', '/[foo|bar]/');
});
