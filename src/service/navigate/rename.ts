import type { Span } from '../../engine/ast.js';
import { contains } from '../../engine/walk.js';
import { STANDARD_LIBRARY } from '../../source/constants/constants.js';
import { findMatchEscape, findRegexEscape } from '../../source/uses/escapes.js';
import type { Regex, RubyDocument } from '../document.js';
import { Refusal, type Edit } from '../edit.js';
import { Lines } from '../lines.js';
import { familyOf, type Member } from './group-family.js';
import { localEdits } from './rename-locals.js';
import { aroundCursor, groupsMeantBy, groupUseAt, nodesAt, referrersIn, writtenPlace, type Place } from './targets.js';

export interface RenameTarget {
  /** The name under the cursor. */
  span: Span;
  name: string;
  regex: Regex;
}

/** Says on which line a place is, and in which file if that is another. */
type Describe = (place: Place) => string;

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

/** Renames a group with its references and uses, in every file. Throws a `Refusal` where some use might be missed. */
export function rename(
  document: RubyDocument,
  { regex, name }: RenameTarget,
  newName: string,
): Map<RubyDocument, Edit[]> {
  if (newName !== name && !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(newName))
    throw new Refusal('A group name starts with a letter or an underscore, and goes on with those or digits.');
  const lineOf: Describe = ({ file, span }) =>
    `line ${new Lines(file.text).positionOf(span.start).line}${file === document ? '' : ` of ${file.path}`}`;
  const group = regex.parsed.groups.find((each) => each.name?.text === name);
  if (!group) throw new Refusal(`The regex has no group named ${name}.`);
  const { members, files } = familyOf(document, { regex, group });
  if (files.some(({ location }) => location === STANDARD_LIBRARY))
    throw new Refusal(`The group ${name} belongs to Ruby's standard library.`);
  const places = members.flatMap((member) => namesIn(member, name, lineOf));
  for (const member of members) requireTraceable(member, files, name, newName, lineOf);

  for (const file of files) {
    for (const { key, source, span, kind } of file.groupUses) {
      if (key !== name || kind === 'local' || !members.some((member) => source.found.includes(member.regex))) continue;
      if (!source.certain)
        throw new Refusal(`It is not certain which regex the ${name} on ${lineOf({ file, span })} belongs to.`);
      places.push({ file, span });
    }
  }
  const byFile = files.map((file): [RubyDocument, Edit[]] => {
    const edits = [
      ...places.filter((place) => place.file === file).map(({ span }) => ({ span, text: newName })),
      ...members.flatMap((member) => (member.home === file ? localEdits(file, member.regex, name, newName) : [])),
    ];
    return [file, [...new Map(edits.map((edit) => [edit.span.start, edit])).values()]];
  });
  return new Map(byFile.filter(([, edits]) => edits.length > 0));
}

function requireTraceable(
  { home, regex }: Member,
  files: readonly RubyDocument[],
  name: string,
  newName: string,
  lineOf: Describe,
): void {
  const where = `The regex on ${lineOf({ file: home, span: regex.span })}`;
  if (regex.parsed.errors.length > 0) throw new Refusal(`${where} has an error. Mend that first.`);
  if (newName !== name && regex.parsed.names.includes(newName))
    throw new Refusal(`${where} has a group named ${newName} already.`);
  if (regex.pattern.pieces.some(({ kind, plain }) => kind === 'hole' && !plain))
    throw new Refusal(`${where} has an interpolation that is not known, which could define or refer to ${name}.`);
  const escapes = [
    findRegexEscape(home, regex, name),
    ...files.map((file) => ({ file, node: findMatchEscape(file, regex) })),
  ];
  const { file, node } = escapes.find((each) => each?.node) ?? {};
  if (file && node)
    throw new Refusal(
      `On ${lineOf({ file, span: file.tree.spanOf(node) })} the regex or its match goes to code that may read ${name} in a way that cannot be traced.`,
    );
}

function namesIn({ home, regex }: Member, name: string, lineOf: Describe): Place[] {
  const names = [
    ...regex.parsed.groups.flatMap((group) => group.name ?? []),
    ...referrersIn(regex).map(({ reference }) => reference),
  ];
  return names
    .filter(({ text }) => text === name)
    .map((span) => {
      const place = writtenPlace(home, regex, span);
      // A name that comes from `#{field}` is a value of the program, which may be used for more.
      const isInPlace = place && regex.pattern.piecesIn({ start: span.start - 1, end: span.end + 1 }).length === 1;
      if (isInPlace && place.file.text.slice(place.span.start, place.span.end) === name) return place;
      throw new Refusal(
        `In the regex on ${lineOf({ file: home, span: regex.span })} the name is computed, not written out.`,
      );
    });
}
