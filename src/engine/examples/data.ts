/** What data looks like, by the words that authors use for it in the names of groups and in comments. */
const BY_NAME: readonly [name: RegExp, samples: readonly string[]][] = [
  [/e_?mail/, ['jane@example.com']],
  [/version|^ver$/, ['1.2.3', '2.0', '10', 'v1.2.3']],
  [/year|^y+$/, ['2024', '1999', '24']],
  [/month|^mon$/, ['03', '11', 'Mar', 'March']],
  [/day/, ['15', '28', 'Mon', 'Monday']],
  [/hour/, ['14', '09']],
  [/^min|^sec(ond)?s?$/, ['30', '05']],
  [/date|time/, ['2024-03-15', '14:30:05', '2024-03-15T14:30:05Z', '2024-03-15 14:30:05']],
  [/zone|^tz$/, ['+01:00', '-0500', 'UTC']],
  [/scheme|proto/, ['https', 'ftp']],
  [/ur[li]|href|link/, ['https://example.com/docs', 'example.com']],
  [/host|domain|server/, ['example.com', 'example', 'localhost']],
  [/^port$/, ['8080', '443']],
  [/^ip|addr/, ['192.168.0.1']],
  [/path|dir/, ['docs/api', '/docs/api', 'docs', '/docs/api/']],
  [/file/, ['report.txt', 'report']],
  [/^ext|suffix/, ['.tar.gz', 'txt', '.txt']],
  [/user|login|author|owner/, ['jane', 'bob']],
  [/pass/, ['secret']],
  [/query|param/, ['page=2']],
  [/platform/, ['x86_64-linux', 'java']],
  [/message|title|text|desc/, ['Hello world', 'Hello']],
  [/(^|_)id$|^line|num|count/, ['42', '7']],
  [/key/, ['color', 'size']],
  [/val/, ['red', '10']],
];

export function samplesNamed(name: string): readonly string[] {
  const words = name.toLowerCase().match(/[a-z_]+/g) ?? [];
  return BY_NAME.flatMap(([pattern, samples]) => (words.some((word) => pattern.test(word)) ? samples : []));
}

/** Tried on a whole pattern that is choosy enough for a match to mean something. */
export const WELL_KNOWN: readonly string[] = [
  'jane@example.com',
  'https://example.com/docs',
  '2024-03-15',
  '14:30:05',
  '2024-03-15T14:30:05Z',
  '2024-03-15 14:30:05',
  '1.2.3',
  '192.168.0.1',
  'example.com',
  '123e4567-e89b-42d3-a456-426614174000',
  '#ff8800',
  '555-123-4567',
  '(555) 123-4567',
];

/** A pattern that takes one of these is not after any particular data. */
export const NONDESCRIPT: readonly string[] = ['foo', '12', 'foo bar', '12 foo bar'];

export const WORDS: readonly (readonly string[])[] = [
  ['foo', 'bar', 'baz', 'qux'],
  ['Foo', 'Bar', 'Baz'],
  ['FOO', 'BAR', 'BAZ'],
];
export const NUMBERS: readonly string[] = ['1', '2', '3', '42', '10', '7'];
export const HEX = '9f86d081884c7d659a2feaa0c55ad015';
/** By their length. */
export const DIGITS: Record<number, readonly string[]> = { 2: ['12', '05', '30', '11'], 4: ['2024', '1999'] };
