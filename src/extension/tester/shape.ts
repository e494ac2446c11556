/** Tells whether data from outside, such as a message or a stored record, has the expected type. */
export type Check<Value> = (value: unknown) => value is Value;
export type Checks<Fields> = { [Name in keyof Fields]-?: Check<Fields[Name]> };

export const isString = (value: unknown): value is string => typeof value === 'string';
export const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean';
export const isInteger = (value: unknown): value is number => Number.isSafeInteger(value);
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

export function oneOf<const Choice>(...choices: Choice[]): Check<Choice> {
  return (value): value is Choice => choices.includes(value as Choice);
}

export function listOf<Item>(check: Check<Item>): Check<Item[]> {
  return (value): value is Item[] => Array.isArray(value) && value.every(check);
}

export function recordOf<Fields>(checks: Checks<Fields>): Check<Fields> {
  return (value): value is Fields =>
    isRecord(value) && Object.entries<Check<unknown>>(checks).every(([name, check]) => check(value[name]));
}

/** The fields of `value` that pass their checks. */
export function validFields<Fields>(checks: Checks<Fields>, value: unknown): Partial<Fields> {
  if (!isRecord(value)) return {};
  const valid = Object.entries<Check<unknown>>(checks).filter(([name, check]) => check(value[name]));
  return Object.fromEntries(valid.map(([name]) => [name, value[name]])) as Partial<Fields>;
}

export function optional<Value>(check: Check<Value>): Check<Value | undefined> {
  return (value): value is Value | undefined => value === undefined || check(value);
}
