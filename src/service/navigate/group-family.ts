import * as ruby from '@ruby/prism/src/nodes.js';
import type { CapturingGroup } from '../../engine/ast.js';
import { nameOfWrite } from '../../source/constants/constants.js';
import type { Value } from '../../source/values/value.js';
import type { Regex, RubyDocument } from '../document.js';
import { writtenPlace, type GroupTarget } from './targets.js';

export interface Member {
  home: RubyDocument;
  regex: Regex;
  /** The group, and those of the same name. */
  groups: CapturingGroup[];
}

/** Everything that has to do with one group of the code. */
export interface GroupFamily {
  /** A group that is interpolated belongs to several regexes. */
  members: Member[];
  /** Every file in which one of those is written or may be used. */
  files: RubyDocument[];
}

export function familyOf(document: RubyDocument, { regex, group }: GroupTarget): GroupFamily {
  const first = { home: document.homeOf(regex), regex, groups: namesakesOf(regex, group) };
  const members: Member[] = [first];
  const files = new Set([document, first.home]);
  const places = new Set<string>();
  const placesOf = ({ home, regex: each, groups }: Member): string[] =>
    groups.flatMap(({ opening }) => {
      const place = writtenPlace(home, each, { start: opening.start, end: opening.start + 1 });
      return place ? keyOf(place.file.location, place.span.start) : [];
    });

  for (const member of members) {
    for (const place of placesOf(member)) places.add(place);
    for (const { opening } of member.groups)
      files.add(writtenPlace(member.home, member.regex, opening)?.file ?? member.home);
    for (const use of member.home.usesOf(member.regex)) files.add(use.file);
    for (const home of files) {
      for (const reader of readersOfStrings(home, places)) files.add(reader);
      for (const other of home.regexes.filter((each) => !members.some((known) => known.regex === each))) {
        const shared = other.parsed.groups.filter((each) =>
          placesOf({ home, regex: other, groups: [each] }).some((place) => places.has(place)),
        );
        if (shared.length > 0)
          members.push({
            home,
            regex: other,
            groups: [...new Set(shared.flatMap((each) => namesakesOf(other, each)))],
          });
      }
    }
  }
  return { members, files: [...files] };
}

function namesakesOf({ parsed }: Regex, group: CapturingGroup): CapturingGroup[] {
  return group.name ? parsed.groups.filter(({ name }) => name?.text === group.name?.text) : [group];
}

const keyOf = (location: string | undefined, offset: number): string => `${offset} ${location}`;

/** A group can also leave a file in a string, which has no uses that could be followed. */
function readersOfStrings(file: RubyDocument, places: ReadonlySet<string>): RubyDocument[] {
  const hasGroup = (value: Value | undefined): boolean => {
    if (value?.kind === 'array') return value.items.some((item) => hasGroup(item.value));
    if (value?.kind !== 'string') return false;
    return Array.from(value.text.text.matchAll(/\(/g)).some(({ index }) => {
      const [piece] = value.text.slice(index, index + 1).pieces;
      const { location, origin } = piece?.foreign ?? { location: file.location, origin: piece?.origin };
      return origin !== undefined && places.has(keyOf(location, origin.start));
    });
  };
  const writes = file.others ? file.tree.all(ruby.ConstantWriteNode, ruby.ConstantPathWriteNode) : [];
  return writes
    .filter((write) => hasGroup(file.evaluator.valueOf(write.value)))
    .flatMap((write) => file.others?.readersOf(nameOfWrite(write)) ?? []);
}
