import { check } from './check.js';
import type { Command } from './command.js';
import { explain } from './explain.js';
import { match } from './match.js';
import { test } from './test.js';

export const COMMANDS: readonly Command[] = [check, explain, match, test];
