import type * as vscode from 'vscode';
import type { Analyzer } from '../service/document.js';
import type { Documents } from './documents.js';
import type { Projects } from './projects.js';

/** What the features of the extension share. */
export interface Services {
  log: vscode.LogOutputChannel;
  analyzer: Analyzer;
  projects: Projects;
  documents: Documents;
}

/** Opens the tester. It takes a document's URI as a string and an offset in it, or uses the cursor. */
export const TEST_COMMAND = 'rubyRegex.test';

/** Long enough to skip the states between two keystrokes of a fast typist. */
export const TYPING_PAUSE_MS = 120;

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
