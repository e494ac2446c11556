// The editor's commands that carry a regex to and from JavaScript. Each throws a `Refusal` that names the cause.
import { LONGEST_SOURCE, TOO_LARGE } from '../engine/javascript/translation.js';
import type { RubyVersion } from '../engine/version.js';
import { convertFromRuby, convertToRuby, notesOn, type Conversion } from './convert.js';
import type { Analyzer } from './document.js';
import { Refusal } from './edit.js';
import { NotALiteral } from './literal.js';
import type { Reached } from './navigate/holders.js';
import { obstacleOf } from './review/versions.js';
import { writeLiteral } from './tester/literal-text.js';

/** Code in the other language, and each thing that it does otherwise. */
export interface Converted {
  code: string;
  notes: string[];
}

export function convertRegex(reached: Reached | undefined, to: 'js' | 'html'): Converted {
  if (!reached) throw new Refusal('There is no regex at the cursor. Put it in one, or on a name that holds one.');
  const { regex, home } = reached;
  if (regex.delimiters?.closed === false) throw new Refusal('The regex is not closed.');
  const [obstacle, [error]] = [obstacleOf(regex), regex.parsed.errors];
  if (obstacle) {
    const advice = regex.tooLong ? '' : ' The tester’s JavaScript view lets you fill that in.';
    throw new Refusal(`The regex cannot be translated, since it ${obstacle}.${advice}`);
  }
  if (error) throw new Refusal(`Ruby rejects the regex: ${error.message}.`);
  const conversion = succeeded(convertFromRuby(regex, to, { ruby: home.ruby }));
  return { code: conversion.code, notes: notesOn(conversion, '`') };
}

export function convertPasted(analyzer: Analyzer, text: string, ruby: RubyVersion): Converted {
  if (text.length > 2 * LONGEST_SOURCE) throw new Refusal(TOO_LARGE);
  // It is often copied with the sign that ends its line.
  const literal = text.trim().replace(/[;,]$/, '');
  if (literal === '') throw new Refusal('The clipboard has no text. Copy a JavaScript regex, such as /\\d+/i.');
  try {
    const conversion = succeeded(convertToRuby(literal, { ruby }));
    const { source, flags } = conversion.translation;
    return { code: writeLiteral(analyzer, { source, flags, codes: [] }), notes: notesOn(conversion, '`') };
  } catch (error) {
    throw error instanceof NotALiteral ? new Refusal(`The clipboard’s ${error.message}`) : error;
  }
}

function succeeded(conversion: Conversion): Conversion {
  const { failed, differences } = conversion.translation;
  if (failed) throw new Refusal(`There is no translation. ${differences[0]?.message}`);
  return conversion;
}
