import type * as vscode from 'vscode';
import type { Analyzer } from '../service/document.js';
import type { Documents } from './documents.js';
import type { RubyVersions } from './ruby-versions.js';

/** What the features of the extension share. */
export interface Services {
  log: vscode.LogOutputChannel;
  analyzer: Analyzer;
  versions: RubyVersions;
  documents: Documents;
}

/** Opens the tester. It takes a document's URI as a string and an offset in it, or uses the cursor. */
export const TEST_COMMAND = 'rubyRegex.test';
