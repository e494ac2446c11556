import * as ruby from '@ruby/prism/src/nodes.js';
import type { Span } from '../../engine/ast.js';
import { contains } from '../../engine/walk.js';
import { findEscape } from '../../source/uses/escapes.js';
import type { Regex, RubyDocument } from '../document.js';
import { Lines } from '../lines.js';
import { localEdits } from './rename-locals.js';
import { Refusal, type Edit } from '../edit.js';
import { aroundCursor, groupsMeantBy, groupUseAt, nodesAt, referrersIn } from './targets.js';

export interface RenameTarget {
  /** The name under the cursor. */
  span: Span;
  name: string;
  regex: Regex;
}

export interface Rename {
  edits: Edit[];
  /** The constants through which other files could read the group. */
  constants: string[];
}

/** The named group that the cursor is on, or that it refers to. */
export function renameTarget(document: RubyDocument, cursor: number): RenameTarget | undefined {
  return aroundCursor(cursor, (offset): RenameTarget[] => {
    const use = groupUseAt(document, offset);
    if (use)
      return groupsMeantBy(use).flatMap(({ regex }) =>
        typeof use.key === 'string' ? [{ span: use.span, name: use.key, regex }] : [],
      );
    const place = nodesAt(document, offset);
    const node = place?.path.at(-1);
    if (!place || !node || ('opening' in node && !contains(node.opening, place.at))) return [];
    const named =
      node.type === 'CapturingGroup'
        ? node.name
        : 'reference' in node && node.reference.name !== null
          ? node.reference
          : undefined;
    const span = named && place.regex.pattern.toOrigin(named);
    return named && span ? [{ span, name: named.text, regex: place.regex }] : [];
  })[0];
}

/** Renames a group with its references and uses. Throws a `Refusal` where some use might be missed. */
export function rename(document: RubyDocument, target: RenameTarget, newName: string): Rename {
  const { name } = target;
  if (newName !== name && !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(newName))
    throw new Refusal('A group name starts with a letter or an underscore, and goes on with those or digits.');
  const lines = new Lines(document.text);
  const lineOf = ({ start }: Span): number => lines.positionOf(start).line;
  const regexes = regexesSharing(document, target);
  const spans = regexes.flatMap((regex) => namesIn(document, regex, name, lineOf));

  for (const regex of regexes) {
    const where = `The regex on line ${lineOf(regex.span)}`;
    if (regex.parsed.errors.length > 0) throw new Refusal(`${where} has an error. Mend that first.`);
    if (newName !== name && regex.parsed.names.includes(newName))
      throw new Refusal(`${where} has a group named ${newName} already.`);
    if (regex.holes.length > 0)
      throw new Refusal(`${where} has an interpolation that is not known, which could define or refer to ${name}.`);
    const escape = findEscape(document, regex, name);
    if (escape)
      throw new Refusal(
        `On line ${lineOf(document.tree.spanOf(escape))} the regex or its match goes to code that may read ${name} in a way that cannot be traced.`,
      );
  }

  for (const { key, source, span, kind } of document.groupUses) {
    if (key !== name || kind === 'local' || !source.found.some((regex) => regexes.includes(regex))) continue;
    if (!source.certain)
      throw new Refusal(`It is not certain which regex the ${name} on line ${lineOf(span)} belongs to.`);
    spans.push(span);
  }
  const edits = [
    ...spans.map((span) => ({ span, text: newName })),
    ...regexes.flatMap((regex) => localEdits(document, regex, name, newName)),
  ];
  return {
    edits: [...new Map(edits.map((edit) => [edit.span.start, edit])).values()],
    constants: regexes.flatMap((regex) => constantHolding(document, regex)),
  };
}

/** A group that is interpolated belongs to several regexes, and each may have namesakes of it. */
function regexesSharing(document: RubyDocument, { regex, name }: RenameTarget): Regex[] {
  const placesIn = ({ parsed, pattern }: Regex): (number | undefined)[] =>
    parsed.groups.flatMap((group) => (group.name?.text === name ? [pattern.toOrigin(group.name)?.start] : []));
  const sharing = new Set([regex]);
  for (const each of sharing) {
    const places = placesIn(each);
    for (const other of document.regexes)
      if (placesIn(other).some((place) => places.includes(place))) sharing.add(other);
  }
  return [...sharing];
}

function namesIn(document: RubyDocument, regex: Regex, name: string, lineOf: (span: Span) => number): Span[] {
  const names = [
    ...regex.parsed.groups.flatMap((group) => group.name ?? []),
    ...referrersIn(regex).map(({ reference }) => reference),
  ];
  return names
    .filter(({ text }) => text === name)
    .map((span) => {
      const origin = regex.pattern.toOrigin(span);
      // A name that comes from `#{field}` is a value of the program, which may be used for more.
      const isInPlace = origin && regex.pattern.piecesIn({ start: span.start - 1, end: span.end + 1 }).length === 1;
      if (isInPlace && document.text.slice(origin.start, origin.end) === name) return origin;
      throw new Refusal(`In the regex on line ${lineOf(regex.span)} the name is computed, not written out.`);
    });
}

function constantHolding({ tree }: RubyDocument, { node }: Regex): string[] {
  const write = node && tree.closest(node, ruby.ConstantWriteNode, ruby.ConstantPathWriteNode);
  return write ? [('target' in write ? write.target.name : write.name) ?? ''] : [];
}

/** Whether another file's text may read the group through one of the constants. */
export function mayUseGroup(text: string, name: string, constants: readonly string[]): boolean {
  const words = new Set(text.match(/[\p{L}\p{N}_]+/gu));
  return words.has(name) && constants.some((constant) => words.has(constant));
}
