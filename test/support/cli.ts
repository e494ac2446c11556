import { spawnSync } from 'node:child_process';
import { inProject } from '../../scripts/lib/project.js';

/** Runs the built command, under a memory cap. */
export function cli(args: string[], options: { cwd?: string; input?: string | Uint8Array } = {}) {
  const env = { ...process.env, FORCE_COLOR: '0' };
  return spawnSync(process.execPath, ['--max-old-space-size=512', inProject('dist', 'cli.cjs'), ...args], {
    encoding: 'utf8',
    env,
    maxBuffer: 1 << 28,
    ...options,
  });
}
