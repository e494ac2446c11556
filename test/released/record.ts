// Rewrites `recorded/` from the release that `interface.json` names, checked out and built in FOLDER. Never run it on a
// later version to make a test pass. Usage: npx tsx test/released/record.ts FOLDER
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { COMMANDS, fixture, libraryAnswers, outcomeOf, SAMPLED_FILE, sampleStorageIn } from './uses.js';

const release = path.resolve(process.argv[2]);
const load = (file: string) => import(pathToFileURL(path.join(release, file)).href);
const record = (name: string, value: unknown) => writeFileSync(fixture('recorded', name), JSON.stringify(value));

const outcomes = {};
for (const [name, command] of Object.entries(COMMANDS)) outcomes[name] = await outcomeOf(command, release);
record('commands.json', outcomes);
record('library.json', libraryAnswers(await load('dist/index.js')));

const { analyzer } = await load('test/support/documents.ts');
const { identityOf } = await load('src/service/tester/samples.ts');
const document = analyzer.analyze(readFileSync(fixture('project', 'lib', 'examples.rb'), 'utf8').replaceAll('\r', ''));
const EVERY_EDIT = {
  source: '<#{tag}>\\d+',
  flags: 'm',
  values: [{ code: '#{tag}', value: 'b' }],
  text: '<b>é\r\n<b>1',
  encoding: 'ISO-8859-1',
  conversion: 'force_encoding',
  escapes: true,
  view: 'scanner',
  position: 1,
  limit: -1,
  method: 'sub',
  using: 'hash',
  replacement: '\\0',
  pairs: [{ key: 'a', value: 'b' }],
  block: '|match| match * 2',
  invert: true,
  chomp: false,
  rules: [{ name: 'word', source: '\\w+' }],
  steps: ['scan', 'scan_until', 'skip', 'check', 'getch', 'peek', 'unscan', 'reset'].map((method) => ({
    method,
    argument: 1,
  })),
  fixedAnchor: true,
  expression: 're.names',
  attack: { prefix: '<', pump: 'a', suffix: '!', repeats: 30, growth: 'exponential' },
};
const files = new Map<string, string>();
const storage = sampleStorageIn(release, files);
(await storage.of(SAMPLED_FILE)).keep({ ...identityOf(document, document.regexes.at(-1)), edits: EVERY_EDIT });
storage.changed(SAMPLED_FILE);
await storage.save();
record('storage.json', Object.fromEntries(files));
