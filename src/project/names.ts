import { MUTATING_METHODS } from '../source/bindings.js';

/** What a file may do with the name of a constant. */
export const ROLES = ['mentioned', 'assigned', 'regex', 'changed', 'opened', 'extended'] as const;

export type Role = (typeof ROLES)[number];

/** The constants in a file, going by its words alone. Comments and strings count too, so a yes is only a maybe. */
export interface Names extends Record<Role, readonly string[]> {
  /** Every name in a definition, in order, so that a module comes before what is defined inside it. */
  declared: readonly string[];
}

const NAME = String.raw`[A-Z][\w\u00aa-\ud7ff]{0,200}`;
const PATH = `${NAME}(?:::${NAME}){0,20}`;
const ASSIGNS = '=(?![=~>])';
const NAMES = new RegExp(String.raw`\b${NAME}`, 'g');
const STATEMENTS = new RegExp(
  String.raw`\b(?:${[
    String.raw`(?:class|module)\s+(?:\w*::)??(?<opened>${PATH})(?<inherits>\s*<)?`,
    String.raw`(?<mixes>include|prepend)[ (]`,
    String.raw`const_set[ (]+[:'"](?<set>${NAME})`,
    String.raw`(?<path>${PATH})(?:${[
      String.raw`(?<assigns>[ \t]*(?:\|\||&&|<<|[-+*|&])?${ASSIGNS})`,
      String.raw`(?<shares>,[\w:*,() ]{0,200}${ASSIGNS})`,
      String.raw`(?<changes>[ \t]*<<|\[[^\]\n]{0,200}\] *\S{0,2}${ASSIGNS})`,
      String.raw`\.(?<method>include\b(?!\?)|\w+!|(?:${MUTATING_METHODS.join('|')})\b(?!\?))`,
    ].join('|')})`,
  ].join('|')})`,
  'g',
);
/** A regex, a list, or another constant alone. */
const MAY_GIVE_REGEX =
  /(?:[\s(\\]|#.*|(?:::)?T\.\w+\(|Ractor\.\w+\()*(?:[/[]|%r|(?:::)?Regexp\.|[A-Z:][\w:]*(?:\.(?:freeze|dup))?[ \t]*(?:[\r\n,;#)]|$))/y;
const MAKES_SUBCLASS = /\s*(?:::)?Class\.new\(/y;

export function scanNames(text: string): Names {
  const none = (): Set<string> => new Set();
  const [assigned, regex, changed, opened, extended] = [none(), none(), none(), none(), none()];
  const declared: string[] = [];
  const declare = (path: string, role: Set<string>): string => {
    declared.push(...path.split('::'));
    role.add(declared.at(-1) ?? '');
    return declared.at(-1) ?? '';
  };
  let mixers = 0;
  for (const { groups = {}, 0: found, index } of text.matchAll(STATEMENTS)) {
    const isFollowedBy = (next: RegExp): boolean => ((next.lastIndex = index + found.length), next.test(text));
    const { path = '', method = '' } = groups;
    if (groups.opened) {
      const name = declare(groups.opened, opened);
      if (groups.inherits) extended.add(name);
    } else if (groups.mixes) mixers = opened.size;
    else if (groups.set) declare(groups.set, assigned);
    else if (groups.shares) for (const name of found.match(NAMES) ?? []) declare(name, assigned);
    else if (groups.assigns) {
      const name = declare(path, assigned);
      if (isFollowedBy(MAY_GIVE_REGEX)) regex.add(name);
      else if (isFollowedBy(MAKES_SUBCLASS)) extended.add(name);
    } else {
      if (method !== 'include') changed.add(path.slice(path.lastIndexOf(':') + 1));
      if (/^(include|prepend|send)$/.test(method)) declare(path, extended);
    }
  }
  return {
    mentioned: [...new Set(text.match(NAMES))],
    assigned: [...assigned],
    regex: [...regex],
    changed: [...changed],
    opened: [...opened],
    // An `include` can belong to any module that was opened before it.
    extended: [...new Set([...extended, ...[...opened].slice(0, mixers)])],
    declared,
  };
}
