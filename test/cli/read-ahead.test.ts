import assert from 'node:assert/strict';
import { once } from 'node:events';
import path from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { inProject } from '../../scripts/lib/project.js';
import { cli } from '../support/cli.js';
import { analyzer } from '../support/documents.js';
import { folderWith } from '../support/user.js';

const FILES = {
  'a.rb': 'é = /[z-a]/\n'.repeat(20),
  'b.erb': '<p>a/b</p><%= x =~ /(/ %>',
  'c.rb': 'a\0b',
  'd.rb': `x = ${'['.repeat(20_000)}`,
  'e.rb': 'puts 4 / 2',
  'f.rb': 'x = /a(\ny = /[aa]/',
};

describe('reading files ahead', () => {
  it('parses the files after the current one, and leaves out those that it cannot', async () => {
    const folder = folderWith(FILES);
    const { port1, port2: port } = new MessageChannel();
    const files = ['e.rb', 'c.rb', 'gone.rb', 'd.rb', 'a.rb'].map((name) => path.join(folder, name));
    const workerData = { files, port, progress: new Int32Array(new SharedArrayBuffer(4)) };
    await once(new Worker(inProject('dist', 'cli-reader.cjs'), { workerData, transferList: [port] }), 'exit');
    assert.deepEqual(receiveMessageOnPort(port1)?.message, { index: 4, output: analyzer.runPrism(FILES['a.rb']) });
    assert.equal(receiveMessageOnPort(port1), undefined);
  });

  it('reports on each of many files what it does on one alone', () => {
    const reports = (files) =>
      JSON.parse(cli(['check', '--format', 'json'], { cwd: folderWith(files) }).stdout).files.map((file) => ({
        ...file,
        path: path.basename(file.path),
      }));
    const folders = Array.from({ length: 150 }, (_, index) => `folder${index}`);
    const copies = folders.flatMap((folder) =>
      Object.entries(FILES).map(([name, text]) => [`${folder}/${name}`, text]),
    );
    const alone = reports(FILES);
    assert.deepEqual(
      reports(Object.fromEntries(copies)),
      folders.flatMap(() => alone),
    );
  });
});
