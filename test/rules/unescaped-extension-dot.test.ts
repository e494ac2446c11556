import { casesFor, r } from './support/cases.js';

describe('unescaped-extension-dot', () => {
  const { reports, allows } = casesFor('unescaped-extension-dot');

  reports(r`files.grep(/«.»rb\z/)`, { says: 'also accepts "herb"', fixes: [r`files.grep(/\.rb\z/)`] });
  reports('name =~ /«.»(jpe?g|png)$/i');
  reports('name =~ /(«.»css|«.»js)$/');
  reports('url.sub(/«.»git$/, "")');
  reports('name.sub(/«.»gz$/, "")', { severity: 'info' });
  reports('name =~ /.*«.»yml/', { severity: 'info' });
  reports('name =~ /Gemfile«.»lock$/', { severity: 'hint' });
  reports('assert_match(/«.»rb$/, name)', { severity: 'hint' });
  reports('name =~ /«.»tar\\.gz$/');

  allows(r`/\.rb\z/`, '/.ing$/', '/.+rb$/', '/not.so/', '/.json_body/', '/[.]rb$/');
});
