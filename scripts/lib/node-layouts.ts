import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** How Prism's own reader takes each kind of field, and the letter that `TreeReader` knows it by. */
const LETTERS: Record<string, string> = {
  'readRequiredNode()': 'N',
  'readOptionalNode()': 'n',
  'list(readRequiredNode)': 'M',
  'buffer.readLocation()': 'L',
  'buffer.readOptionalLocation()': 'l',
  'readRequiredConstant()': 'C',
  'readOptionalConstant()': 'C',
  'list(readRequiredConstant)': 'K',
  'buffer.readStringField(flags)': 'S',
  'readInteger()': 'I',
  'buffer.readDouble()': 'D',
  'buffer.readVarInt()': 'V',
  'buffer.readByte()': 'B',
};

/** The layout of Prism's serialised tree. Its package has no description of that but its reader. */
export function nodeLayouts(): { version: number[]; patternError: number; nodes: string[] } {
  const reader = readFileSync(createRequire(import.meta.url).resolve('@ruby/prism/src/deserialize.js'), 'utf8');
  const constructions = reader
    .replace(/Array\.from\(\{ length: buffer\.readVarInt\(\) \}, (\w+)\)/g, 'list($1)')
    .matchAll(/return new nodes\.(\w+)\(nodeID, location, flags = buffer\.readVarInt\(\)(.*)\);/g);
  const letterFor = (field: string): string => {
    const letter = LETTERS[field];
    if (!letter) throw new Error(`Prism has a new kind of field: ${field}`);
    return letter;
  };
  const errorTypes = JSON.parse(`[${/const errorTypes = \[([^\]]*?),?\s*\]/.exec(reader)?.[1]}]`) as string[];
  return {
    version: Array.from(reader.matchAll(/const (?:MAJOR|MINOR|PATCH)_VERSION = (\d+)/g), ([, part]) => Number(part)),
    patternError: errorTypes.indexOf('regexp_parse_error'),
    nodes: Array.from(constructions, ([, name, fields = '']) =>
      `${name} ${fields.split(', ').slice(1).map(letterFor).join('')}`.trim(),
    ),
  };
}
