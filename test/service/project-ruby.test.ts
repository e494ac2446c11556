import assert from 'node:assert/strict';
import { findProjectRuby } from '../../src/service/project-ruby.js';

const folder = (files) => ({
  entries: async () => Object.keys(files).map((name) => ({ name })),
  read: async (name) => files[name],
});
const versionIn = async (...folders) => (await findProjectRuby(folders.map(folder)))?.version;

describe("the project's Ruby", () => {
  for (const [name, text, version] of [
    ['.ruby-version', '3.2.4\r\n', '3.2'],
    ['.ruby-version', 'ruby-3.3', '3.3'],
    ['.ruby-version', '2.7.8', '3.1'],
    ['.ruby-version', '3.5.0-preview1', '4.0'],
    ['.ruby-version', 'jruby-9.4.8.0', undefined],
    ['.ruby-version', 'system', undefined],
    ['.tool-versions', 'nodejs 22.1.0\nruby 4.0.1 3.3.0 # both', '4.0'],
    ['mise.toml', '[env]\nruby = "2"\n[tools]\nnode = "22"\nruby = "3.3"\n', '3.3'],
    ['.mise.toml', "[tools]\nruby = { version = '3.2' }", '3.2'],
    ['mise.toml', '[tools]\nruby = "latest"', undefined],
    ['Gemfile', 'source "x"\n# ruby "3.1"\nruby "~> 3.2.0"', '3.2'],
    ['Gemfile', "ruby '< 4.0', '>= 3.3'", '3.3'],
    ['Gemfile', 'gem "ruby", "3.1"\nruby file: ".ruby-version"', undefined],
    ['a.gemspec', 'spec.required_ruby_version = Gem::Requirement.new(">= 3.2.0")', '3.2'],
    ['a.gemspec', 's.required_ruby_version = [">= 3", "< 4"]', '3.1'],
  ]) {
    it(`is ${version} by ${name} ${JSON.stringify(text)}`, async () =>
      assert.equal(await versionIn({ [name]: text }), version));
  }

  it('comes from the nearest folder, the first kind of file there, and a gemspec last', async () => {
    assert.equal(await versionIn({ Gemfile: 'ruby "3.2"', '.ruby-version': '3.3' }), '3.3');
    assert.equal(await versionIn({ Gemfile: 'ruby "3.2"' }, { '.ruby-version': '3.3' }), '3.2');
    assert.equal(
      await versionIn({ 'a.gemspec': 's.required_ruby_version = ">= 3.1"' }, { '.ruby-version': '3.3' }),
      '3.3',
    );
  });
});
