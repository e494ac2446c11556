const EXTENSIONS = ['rb', 'rake', 'gemspec', 'ru', 'rbw', 'builder', 'jbuilder', 'podspec', 'thor', 'erb', 'rhtml'];
const NAMES = [
  'Gemfile',
  'Rakefile',
  'Guardfile',
  'Capfile',
  'Vagrantfile',
  'Podfile',
  'Fastfile',
  'Brewfile',
  'Dangerfile',
  'Thorfile',
];

export const RUBY_FILES_GLOB = `**/{${[...EXTENSIONS.map((extension) => `*.${extension}`), ...NAMES].join(',')}}`;

export function isRubyFileName(name: string): boolean {
  return NAMES.includes(name) || EXTENSIONS.some((extension) => name.endsWith(`.${extension}`));
}
