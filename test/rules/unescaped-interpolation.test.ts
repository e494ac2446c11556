import { casesFor } from './support/cases.js';

describe('unescaped-interpolation', () => {
  const { reports, allows } = casesFor('unescaped-interpolation');

  reports('HOST = "example.com"\n/\\A«#{HOST}»\\z/', {
    says: 'also accepts "examplexcom"',
    alone: true,
    fixes: ['HOST = "example.com"\n/\\A#{Regexp.escape(HOST)}\\z/'],
  });
  reports('version = "1.2.3"\nx =~ /v«#{version}»/');
  reports('name = "C++"\nx =~ /«#{name}»/', { says: '`+`' });
  reports('title = "Total (net)"\nx =~ /«#{title}»/', { says: 'does not match "Total (net)"' });
  reports('price = "$5"\nx =~ /«#{price}»/');
  reports('SEPARATOR = "."\nx.split(/«#{SEPARATOR}»/)');
  reports('EXT = ".rb"\nRegexp.new(«EXT»)', { fixes: ['EXT = ".rb"\nRegexp.new(Regexp.escape(EXT))'] });
  reports('FILES = %w[a.rb b.rb]\n/«#{FILES.join("|")}»/', { says: 'Regexp.union', fixes: [] });

  allows(
    'HOST = "example.com"\n/#{Regexp.escape(HOST)}/',
    'SIZES = "colou?rs?"\n/#{SIZES}/',
    'HOST = /example.com/\n/#{HOST}/',
    'DIGITS = "[0-9]+"\n/#{DIGITS}/',
    'WORDS = "cat|dog"\n/#{WORDS}/',
    'REST = "a.*b"\n/#{REST}/',
    'DATE_PATTERN = "20.0"\n/#{DATE_PATTERN}/',
    'SIGNS = "a.b"\n/[#{SIGNS}]/',
    '/#{unknown}/',
  );
});
