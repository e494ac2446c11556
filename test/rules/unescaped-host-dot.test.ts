import { casesFor, r } from './support/cases.js';

describe('unescaped-host-dot', () => {
  const { reports, allows } = casesFor('unescaped-host-dot');

  reports(r`%r{\Ahttps://www«.»example.com/}`, {
    says: 'also accepts "https://wwwxexample.com/"',
    fixes: [r`%r{\Ahttps://www\.example\.com/}`],
  });
  reports(r`/@(gmail|yahoo)«.»com\z/`);
  reports(r`/api«.»example\.org/`);
  reports(r`/\w+«.»example\.co\.uk/`);
  reports('%r{//bit«.»ly/}');
  reports(r`/\A127«.»0.0.1\z/`);
  reports('/#{name}«.»com/');
  reports('assert_match(/example«.»com/, text)', { severity: 'hint' });
  reports('expect(out).to match(/me@example«.»com/)', { severity: 'hint' });
  reports('stub_request(:get, /api«.»example.com/)', { severity: 'hint' });
  reports('IGNORED = [/example«.»com/]', { severity: 'info', path: 'docs/Rakefile' });
  reports('x.gsub(/example«.»com/, "")', { severity: 'info' });
  reports(r`/\A(www«.»)?example\.com/`);

  allows(r`/example\.com/`, '/example[.]com/', '/foo.*com/', '/a.community/', '/call.me/', '/1.2.3/');
});
