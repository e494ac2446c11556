import type { RubyRunner } from '../ruby/protocol.js';
import type { SpawnWorker } from '../ruby/worker-runner.js';

/** What differs between the desktop and the browser. */
export interface Platform {
  /** Reads a file in `dist`. */
  readBuiltFile: (file: string) => PromiseLike<Uint8Array>;
  spawnWorker: SpawnWorker;
  /** Absent where no program can be started. */
  installedRuby?: (program: string, folder: string | undefined) => RubyRunner;
}
