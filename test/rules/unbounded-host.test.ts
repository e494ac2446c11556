import { casesFor, r } from './support/cases.js';

describe('unbounded-host', () => {
  const { reports, allows } = casesFor('unbounded-host');

  reports(r`ORIGIN = %r{«\Ahttps://example\.com»}`, {
    says: 'also accepts "https://example.com.other.test"',
    fixes: [r`ORIGIN = %r{\Ahttps://example\.com(?:/|\z)}`],
  });
  reports(r`redirect_to url if url.match?(%r{«^https?://(www\.)?example\.(com|org)»})`);
  reports(r`SITE = %r{«\Ahttp://localhost»}; raise "no" unless url =~ SITE`);
  reports(r`config.hosts << /«example\.com\z»/`, {
    says: 'also accepts "otherexample.com"',
    fixes: [r`config.hosts << /(?:\A|\.)example\.com\z/`],
  });
  reports(r`def trusted?(host) = host.match?(/«example\.com»/)`);
  reports(r`def allowed?(mail) = mail.match?(/«@example\.com»/)`);
  reports(r`puts 1 if url =~ %r{«\Ahttps://example\.com»}`, { severity: 'hint' });
  reports(r`ALLOWED = %r{«\Ahttps://example\.shop(:\d+)?»}`);
  reports(r`ALLOWED = %r{«\Ahttps://example\.com/?»}`, { fixes: [r`ALLOWED = %r{\Ahttps://example\.com(?:/|\z)}`] });
  reports(r`def ours?(url) = url.match?(%r{«\Ahttps://example\.com»})`, { severity: 'info' });

  allows(
    r`ORIGIN = %r{\Ahttps://example\.com\z}`,
    r`ORIGIN = %r{\Ahttps://example\.com/}`,
    r`ORIGIN = %r{\Ahttps://example\.com/a\.org}`,
    r`ORIGIN = /\.example\.com\z/`,
    r`origin.sub(%r{\Ahttps://example\.com}, "")`,
    r`assert_match(%r{\Ahttps://example\.com}, origin)`,
    r`ORIGIN = %r{\Ahttps://example\.com}; %r{#{ORIGIN}/a}`,
    r`url =~ /example\.com/`,
  );
});
