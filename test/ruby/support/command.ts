import { cli } from '../../support/cli.js';

/** All that a user sees of a run of the command. */
export function rubyRegex(args: string[], options = {}) {
  const { status, stdout, stderr } = cli(args, options);
  return { status, stdout, stderr };
}
