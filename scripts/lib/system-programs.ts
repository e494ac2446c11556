import { findProgram, run } from './project.js';

/** Finds a program by any of its names. As root on Debian it installs a missing one; elsewhere it names it. */
export function requireProgram(names: readonly [string, ...string[]], debianPackage: string, purpose: string): string {
  if (!findProgram(...names) && process.getuid?.() === 0 && findProgram('apt-get')) {
    console.log(`Installing ${debianPackage}, which is needed ${purpose}.`);
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    run('apt-get', ['update', '-qq'], { env });
    run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...debianPackage.split(' ')], {
      env,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  }
  const found = findProgram(...names);
  if (found) return found;
  throw new Error(
    `${names[0]} is needed ${purpose}, and is not on the PATH. On Debian or Ubuntu: sudo apt-get install ${debianPackage}`,
  );
}

export function requireChromium(): string {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'] as const;
  return (
    process.env.CHROMIUM ?? requireProgram(names, 'chromium', 'for the browser tests (or set CHROMIUM to a Chrome)')
  );
}
