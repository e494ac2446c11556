import { MUTATING_METHODS } from '../source/bindings.js';

/**
 * What a file may do with the name of a constant: assign it a `regex`, make it an `alias` of another (which is
 * `aliased`), change its value in place, set it on a `computed` owner, or give its class a superclass or a mixin
 * (`extended`). A name is `inherited` if it is that superclass or mixin, or gets an alias.
 */
export const ROLES = [
  'mentioned',
  'assigned',
  'regex',
  'alias',
  'aliased',
  'changed',
  'computed',
  'opened',
  'extended',
  'inherited',
] as const;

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
    String.raw`(?<mixes>include|prepend)[ (]+(?=[A-Z:*(]|[a-z_]\w*(?:[.(\[:]|$|\n))`,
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
/** A regex or another constant, alone or first in a list. */
const MAY_GIVE_REGEX =
  /(?:[\s([*\\]|#.*|(?:::)?T\.\w+\(|Ractor\.\w+\()*(?:\/|%r|(?:::)?Regexp\.|(?<other>[A-Z:][\w:]*)(?:\.(?:freeze|dup))?[ \t]*(?:[\r\n,;#)\]]|$))/y;
const STARTS_WITH_CONSTANT = /\s*(?:::)?[A-Z]/y;
const REST_OF_STATEMENT = /\s*(?:[^\n#;,]|,\s*){0,500}/y;
const LAST_NAMES = new RegExp(String.raw`\b${NAME}(?![\w:.])`, 'g');
const MOST_NESTED = 100;
const MAKES_SUBCLASS = /\s*(?:::)?Class\.new\(/y;

export function scanNames(text: string): Names {
  const names: Record<Role, string[]> = {
    mentioned: [...new Set(text.match(NAMES))],
    assigned: [],
    regex: [],
    alias: [],
    aliased: [],
    changed: [],
    computed: [],
    opened: [],
    extended: [],
    inherited: [],
  };
  const declared: string[] = [];
  const declare = (path: string, role: Role): string => {
    declared.push(...path.split('::'));
    names[role].push(lastOf(path));
    return lastOf(path);
  };
  const indentations: number[] = [];
  for (const { groups = {}, 0: found, index } of text.matchAll(STATEMENTS)) {
    const following = (next: RegExp): RegExpExecArray | null => (
      (next.lastIndex = index + found.length),
      next.exec(text)
    );
    const inherit = (): void =>
      void names.inherited.push(...(following(REST_OF_STATEMENT)?.[0].match(LAST_NAMES) ?? []));
    const { path = '', method = '' } = groups;
    if (groups.opened) {
      const name = declare(groups.opened, 'opened');
      indentations.push(indentationOf(text, index) ?? Infinity);
      if (!groups.inherits) continue;
      names.extended.push(name);
      inherit();
    } else if (groups.mixes) {
      // It belongs to the last body that stands further left, or to one that was opened since.
      const own = indentationOf(text, index) ?? 0;
      const from = Math.max(
        0,
        indentations.findLastIndex((each) => each < own),
        indentations.length - MOST_NESTED,
      );
      names.extended.push(...names.opened.slice(from));
      inherit();
    } else if (groups.set) names.computed.push(groups.set);
    else if (groups.shares) for (const name of found.match(NAMES) ?? []) declare(name, 'assigned');
    else if (groups.assigns) {
      const name = declare(path, 'assigned');
      if (/[\w)]::$/.test(text.slice(Math.max(0, index - 3), index))) names.computed.push(name);
      const value = following(MAY_GIVE_REGEX);
      if (value?.groups?.other) {
        names.alias.push(name);
        names.aliased.push(lastOf(value.groups.other));
      } else if (value) names.regex.push(name);
      else if (following(MAKES_SUBCLASS)) names.extended.push(name);
      else continue;
      if (following(STARTS_WITH_CONSTANT)) inherit();
    } else {
      if (method !== 'include') names.changed.push(lastOf(path));
      if (!/^(include|prepend|send)$/.test(method)) continue;
      declare(path, 'extended');
      inherit();
    }
  }
  for (const role of ROLES) if (role !== 'mentioned' && names[role].length > 1) names[role] = [...new Set(names[role])];
  return { ...names, declared };
}

const lastOf = (path: string): string => path.slice(path.lastIndexOf(':') + 1);

/** Undefined if something else stands before `offset` on its line. */
function indentationOf(text: string, offset: number): number | undefined {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start === 0 || text[start - 1] === '\n' ? offset - start : undefined;
}
