import { fileSpanOf, isEmbedded, type Regex } from '../../source/regex.js';
import type { RubyFile } from '../../source/ruby-file.js';
import type { Finding, Rule, Severity } from '../rule.js';

/** A finding whose span is in the pattern, not the file. */
export type PatternFinding = Finding;

/** What decides how a pattern is read. */
export type Dialect = Pick<RubyFile, 'ruby' | 'encoding'>;

/** What is found without a look at `file` holds wherever the pattern stands, and is not worked out again. */
export class Context implements Dialect {
  readonly ruby: Dialect['ruby'];
  readonly encoding: string;
  hasShownFile = false;

  constructor(private readonly around: RubyFile) {
    this.ruby = around.ruby;
    this.encoding = around.encoding;
  }

  get file(): RubyFile {
    this.hasShownFile = true;
    return this.around;
  }
}

/** It should be lazy, since only its first findings are taken. */
type Finder = (regex: Regex, context: Context) => Iterable<PatternFinding>;

/** More than this many in one regex would only bury the first. */
export const MOST_FINDINGS = 20;

const NONE: readonly Finding[] = [];

/** Unknown options may include `x`, which takes spaces and comments out of the pattern. */
export function isReadable({ flagsKnown, source }: Regex): boolean {
  return flagsKnown || !/[\s#]/.test(source);
}

/** Leaves out what an embedded regex reports where it is written. */
function firstOwn(regex: Regex, findings: Iterable<PatternFinding>): readonly PatternFinding[] {
  let own: Finding[] | undefined;
  let seen = 0;
  for (const finding of findings) {
    if (!isEmbedded(regex, finding.span)) (own ??= []).push(finding);
    if (own?.length === MOST_FINDINGS || ++seen === 5 * MOST_FINDINGS) break;
  }
  return own ?? NONE;
}

function moved(regex: Regex, findings: readonly PatternFinding[]): readonly Finding[] {
  return findings.map((finding) => ({ ...finding, span: fileSpanOf(regex, finding.span) }));
}

/** Moves the first findings of a pattern to the file. */
export function inFile(regex: Regex, findings: Iterable<PatternFinding>): readonly Finding[] {
  return moved(regex, firstOwn(regex, findings));
}

/** The findings of each finder, by its number. */
type Known = (readonly PatternFinding[] | undefined)[];

const byMakeUp = (): Map<string, Known> => new Map();
let latest: { regex: Regex; known: Known } | undefined;
let finderCount = 0;

/** Equal regexes share their findings if they are put together in the same way. */
function knownOf(regex: Regex): Known {
  if (latest?.regex === regex) return latest.known;
  const alike = regex.memo.of(byMakeUp);
  const makeUp = makeUpOf(regex);
  latest = { regex, known: alike.get(makeUp) ?? new Array<undefined>(finderCount) };
  alike.set(makeUp, latest.known);
  return latest.known;
}

function makeUpOf({ pattern: { pieces }, flagsKnown }: Regex): string {
  const [first] = pieces;
  if (flagsKnown && pieces.length === 1 && first?.kind === 'verbatim' && !first.via && !first.embedded) return 'plain';
  return (
    flagsKnown +
    pieces.map(({ kind, end, via, embedded, plain }) => `${kind} ${end} ${!via} ${!embedded} ${!plain}`).join()
  );
}

/** The check that moves a finder's findings to the file, and runs it once for each pattern where it can. */
export function patternCheck(find: Finder): (regex: Regex, file: RubyFile) => readonly Finding[] {
  const number = finderCount++;
  return (regex, file) => {
    const known = knownOf(regex);
    let found = known[number];
    if (!found) {
      const context = new Context(file);
      found = firstOwn(regex, find(regex, context));
      if (!context.hasShownFile) known[number] = found;
    }
    return found === NONE ? NONE : moved(regex, found);
  };
}

/** A rule about the text of a valid pattern. */
export function patternRule(id: string, severity: Severity, find: Finder): Rule {
  return { id, severity, check: patternCheck((regex, context) => (isReadable(regex) ? find(regex, context) : NONE)) };
}
