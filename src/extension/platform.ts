import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import type { RubyRunner } from '../ruby/protocol.js';
import type { SpawnWorker } from '../ruby/worker-runner.js';

/** What differs between the desktop and the browser. */
export interface Platform {
  /** The client of a server in a process or a worker of its own. */
  makeClient: (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;
  spawnWorker: SpawnWorker;
  /** Absent where no program can be started. */
  installedRuby?: (program: string, folder: string | undefined) => RubyRunner;
}
