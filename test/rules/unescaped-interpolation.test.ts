import { casesFor, r } from './support/cases.js';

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
  reports('v = "1.2"\nassert_match(/«#{v}»/, out)', { severity: 'hint' });
  reports('v = "C++"\nassert_match(/«#{v}»/, out)');

  reports(r`path.sub(/\A«#{Rails.root}»/, "")`, {
    says: 'This path',
    fixes: [r`path.sub(/\A#{Regexp.escape(Rails.root.to_s)}/, "")`],
  });
  reports('Regexp.new("^" + «File.dirname(name)»)', { fixes: ['Regexp.new("^" + Regexp.escape(File.dirname(name)))'] });
  reports('base = File.expand_path(name)\n/^«#{base}»/');
  reports('def strip(name, base_dir) = name.sub(%r{^«#{base_dir}»/}, "")');
  reports(r`mail =~ /@«#{account.domain}»\z/`, { says: 'other hosts' });
  reports('names.grep(/«#{params[:q]}»/i)', { says: 'whoever sends it' });
  reports('output =~ /name: «#{host}»/', { severity: 'info' });
  reports('text =~ /«#{version}»/', { severity: 'hint' });
  reports('HOST = "example.com"\nurl.sub(/«#{HOST}»/, "")', { severity: 'info' });

  allows(
    '/^#{Regexp.escape(Dir.pwd)}/',
    '/^#{path_pattern}/',
    '/^#{escaped_path}/',
    '/^#{patterns[:host]}$/',
    'prefix = scope.path\n/^#{prefix}:/',
    'def a(path)\n  path = Regexp.escape(path)\n  /^#{path}/\nend',
    'def host = Regexp.quote(@host)\n/@#{host}/',
    '/^#{URI::HOST}$/',
    'Regexp.new("#{path}")',
    'Regexp.union(path, /a/)',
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
