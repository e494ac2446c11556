// Runs every check and test, or only the stages named as arguments.
import { spawnSync } from 'node:child_process';
import { installCodeServer } from './lib/code-server.js';
import { findProgram, inProject, main, run } from './lib/project.js';
import { requireChromium, requireProgram } from './lib/system-programs.js';
import { buildTypes } from './lib/types.js';
import { buildVsix } from './lib/vsix.js';

const tool = (file: string, ...args: string[]): string[] => [
  process.execPath,
  inProject('node_modules', file),
  ...args,
];
const mocha = (...args: string[]): string[] => tool('mocha/bin/mocha.js', ...args);

/** Where Linux allows it, a command gets a network namespace in which only loopback exists. */
function withLoopbackOnly(command: string[]): string[] {
  const unshare = [
    'unshare',
    process.getuid?.() === 0 ? '-n' : '-rn',
    'sh',
    '-c',
    'ip link set lo up && exec "$@"',
    'sh',
  ];
  if (findProgram('unshare') && spawnSync('unshare', [...unshare.slice(1), 'true']).status === 0)
    return [...unshare, ...command];
  console.log('No network namespace can be made here, so these tests run with the network as it is.');
  return command;
}

const needsDisplay = Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
const hostSuite = tool('tsx/dist/cli.mjs', 'scripts/test-extension.ts');

const STAGES: Record<string, () => string[][]> = {
  lint: () => [
    tool('eslint/bin/eslint.js', '--max-warnings=0', '.'),
    tool('prettier/bin/prettier.cjs', '--check', '--log-level=warn', '.'),
  ],
  types: () => [tool('typescript/bin/tsc')],
  unit: () => [mocha('test/**/*.test.ts', '--ignore=test/{extension,browser,webview}/**', '--parallel', '--jobs=2')],
  // Desktop VS Code has to reach its download and its display.
  extension: () => [needsDisplay ? hostSuite : withLoopbackOnly(hostSuite)],
  // These build on each other, so after one failure the rest would only wait for their time-outs.
  browser: () => [withLoopbackOnly(mocha('test/{webview,browser}/**/*.test.ts', '--reporter=spec', '--bail'))],
};

await main(async () => {
  const stages = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
  const unknown = stages.find((stage) => !(stage in STAGES));
  if (unknown) throw new Error(`There is no stage "${unknown}". The stages are ${Object.keys(STAGES).join(', ')}.`);

  if (stages.some((stage) => stage !== 'lint' && stage !== 'types')) {
    requireProgram(['ruby'], 'ruby', 'to compare results with a native Ruby');
    installCodeServer();
    await buildVsix();
  }
  if (stages.includes('unit')) buildTypes();
  if (stages.includes('extension') || stages.includes('browser')) requireChromium();
  for (const stage of stages) {
    console.log(`\n== ${stage}`);
    const started = Date.now();
    for (const [program = '', ...args] of STAGES[stage]?.() ?? []) run(program, args);
    console.log(`== ${stage} passed in ${Math.round((Date.now() - started) / 1000)} s`);
  }
});
