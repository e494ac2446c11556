import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { Analyzer } from '../service/document.js';
import { serveOnNode } from './serve.node.js';

serveOnNode(
  'arguments',
  readFile(path.join(__dirname, 'prism.wasm')).then((binary) => Analyzer.load(binary)),
);
