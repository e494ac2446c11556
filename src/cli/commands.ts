import { check } from './check.js';
import type { Command } from './command.js';
import { explain } from './explain.js';

export const COMMANDS: readonly Command[] = [check, explain];
