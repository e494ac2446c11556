// Writes src/engine/tables from the answers of real Rubies.
import { writeFileSync } from 'node:fs';
import { normalizePropertyName } from '../src/engine/sets/properties.js';
import { caseFoldTable } from './tables/case-folds.js';
import { encodingTable } from './tables/encodings.js';
import { propertyTable } from './tables/properties.js';

/** One row to a line, so that a change shows well in a diff. */
function write(name: string, table: Record<string, unknown>): void {
  const format = (value: unknown): string =>
    Array.isArray(value) ? `[\n${value.map((row) => JSON.stringify(row)).join(',\n')}\n]` : JSON.stringify(value);
  const fields = Object.entries(table).map(([key, value]) => `"${key}": ${format(value)}`);
  writeFileSync(new URL(`../src/engine/tables/${name}.json`, import.meta.url), `{\n${fields.join(',\n')}\n}\n`);
  console.log(`Wrote ${name}.json`);
}

write('case-folds', await caseFoldTable());
const properties = await propertyTable();
write('properties', properties);
write('encodings', await encodingTable(properties.names.map((row) => normalizePropertyName((row as [string])[0]))));
