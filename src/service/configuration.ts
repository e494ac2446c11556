import { closestWord } from '../engine/syntax/spelling.js';
import { ALL_RULES } from '../rules/all-rules.js';
import type { Severity } from '../rules/rule.js';
import type { Folder } from './folder.js';

export const PROJECT_FILE = '.ruby-regex.json';

export const UNREADABLE_FILE = { id: 'unreadable-file', severity: 'warning' } as const;

/** Every rule, with its default severity. */
export const RULES: readonly { id: string; severity: Severity }[] = [...ALL_RULES, UNREADABLE_FILE];

export const LEVELS = ['off', 'hint', 'info', 'warning', 'error'] as const;

export type Severities = Readonly<Partial<Record<string, (typeof LEVELS)[number]>>>;

/** Settings that cannot be used. The message names the cause. */
export class BadConfiguration extends Error {}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Checks a `rules` object. `place` says where it stands, for messages. */
export function readSeverities(rules: unknown, place: string): Severities {
  if (!isObject(rules))
    throw new BadConfiguration(`${place}: "rules" must be an object, such as { "ruby-warning": "off" }.`);
  const ids = RULES.map(({ id }) => id);
  for (const [id, level] of Object.entries(rules)) {
    if (!ids.includes(id)) {
      const guess = closestWord(id, ids);
      throw new BadConfiguration(
        `${place}: there is no rule ${JSON.stringify(id)}.${guess ? ` Did you mean "${guess}"?` : ''}`,
      );
    }
    if (!LEVELS.some((known) => known === level)) {
      throw new BadConfiguration(
        `${place}: "${id}" must be one of ${LEVELS.join(', ')}, not ${JSON.stringify(level)}.`,
      );
    }
  }
  return rules as Severities;
}

/** The severities of the nearest project file. `folders` go from a file's own upwards. */
export async function findProjectSeverities(folders: readonly Folder[]): Promise<Severities> {
  for (const folder of folders) {
    if (!(await folder.entries()).some(({ name }) => name === PROJECT_FILE)) continue;
    const place = folder.pathOf(PROJECT_FILE);
    const content = parseJson(await folder.read(PROJECT_FILE), place);
    const unknown = isObject(content)
      ? Object.keys(content).find((key) => key !== 'rules' && key !== '$schema')
      : undefined;
    if (!isObject(content) || unknown)
      throw new BadConfiguration(`${place}: it must be an object whose one setting is "rules".`);
    return readSeverities(content.rules ?? {}, place);
  }
  return {};
}

function parseJson(text: string | undefined, place: string): unknown {
  if (text === undefined) throw new BadConfiguration(`${place}: it cannot be read.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new BadConfiguration(`${place}: it is not valid JSON. ${(error as Error).message}`, { cause: error });
  }
}
