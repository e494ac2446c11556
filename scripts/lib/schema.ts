import { LEVELS, RULES } from '../../src/service/configuration.js';

/** The JSON schema of a `rules` object, in the settings and in the project file. */
export function rulesSchema(): Record<string, unknown> {
  const rules = RULES.toSorted((a, b) => a.id.localeCompare(b.id));
  return {
    type: 'object',
    additionalProperties: false,
    properties: Object.fromEntries(
      rules.map(({ id, severity }) => [id, { type: 'string', enum: LEVELS, default: severity }]),
    ),
  };
}

export function projectFileSchema(): Record<string, unknown> {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Ruby Regex project file',
    type: 'object',
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      rules: { description: 'The severity of each rule, or "off".', ...rulesSchema() },
    },
  };
}
