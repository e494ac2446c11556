import { casesFor } from './support/cases.js';

describe('stale-once-flag', () => {
  const { reports, allows, restsOn } = casesFor('stale-once-flag');

  reports('def has?(word) = text =~ /#{word}/i«o»', { fixes: ['def has?(word) = text =~ /#{word}/i'] });
  reports('words.each { |word| text =~ /#{Regexp.escape(word)}/«o» }');
  reports('words.each { text =~ /#{_1}/«o» }');
  reports('def has?(word)\nquoted = quote(word)\n/#{quoted}/«o»\nend');
  reports('def has? = /#{@word}/«o»', { severity: 'info' });

  allows(
    'def has? = /#{WORD}/o',
    'def has? = /#{WORDS.map { |word| quote(word) }.join("|")}/o',
    'def has?\nword = WORDS.first\n/#{word}/o\nend',
    'word = gets\n/#{word}/o',
    'def has?(word) = /#{word}/',
  );

  restsOn('%w[a b].map { /#{_1}/o.source }', ['a', 'a']);
});
