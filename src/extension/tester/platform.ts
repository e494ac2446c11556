import type { RubyRunner } from '../../ruby/protocol.js';
import type { SpawnWorker } from '../../ruby/worker-runner.js';

/** How Ruby is started, which differs between the desktop and the browser. */
export interface Platform {
  spawnWorker: SpawnWorker;
  /** Absent where no program can be started. */
  installedRuby?: (program: string, folder: string | undefined) => RubyRunner;
}
