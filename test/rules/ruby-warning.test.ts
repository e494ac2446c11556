import { casesFor, r } from './support/cases.js';

describe('ruby-warning', () => {
  const { reports, allows } = casesFor('ruby-warning');

  reports('/a«]»/', { says: "regular expression has ']' without escape", fixes: [r`=/a\]/`] });
  reports('/[a-c«-»x]/', { fixes: [r`=/[a-c\-x]/`] });
  reports('/[^«]»a]/', { fixes: [r`=/[^\]a]/`] });
  reports(r`/«\y»/`, { fixes: ['=/y/', r`/\\y/`] });
  reports(r`/\x4«\F»/`, { fixes: [r`/\x4F/`, r`/\x4\\F/`] });
  reports(r`/[«\A»,]/`, { fixes: [] });
  reports('/a*«*»/', { fixes: ['=/a*/'] });
  reports('/(?:a+)«?»b/', { fixes: ['=/(?:a*)b/'] });
  reports('A = /a«]»/\n/#{A}b/');

  allows(r`/[\s\t]/`, r`/\Qa\E/`, r`/a\]/`);
});
