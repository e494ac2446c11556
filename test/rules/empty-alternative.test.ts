import { casesFor, r } from './support/cases.js';

describe('empty-alternative', () => {
  const { reports, allows } = casesFor('empty-alternative');

  reports('x =~ /cat|dog«|»/', { says: 'matches every string', fixes: ['x =~ /cat|dog/', r`x =~ /cat|dog\|/`] });
  reports('x =~ /«|»cat/');
  reports(r`/\A(a«||»b)\z/`, { says: 'also accepts ""', fixes: [r`/\A(a|b)\z/`, r`/\A(a\|\|b)\z/`] });
  reports('/x(?=a«|»)/', { says: 'always holds' });
  reports('x =~ /\n «|» a\n | b\n/x');
  reports('scanner.scan(/-«|»/)', { severity: 'info' });

  allows(
    '/(a|b|)c/',
    '/(|a)c/',
    'SIGN = /-|/\nx =~ /#{SIGN}\\d/',
    '/#{other}|/.match("")',
    'NONE = ""\nx =~ /(a|#{NONE}|b)/',
    '/(a)?(?(1)|b)/',
    '/[a||b]/',
  );
});
