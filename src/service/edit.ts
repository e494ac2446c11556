import type { Edit } from '../rules/rule.js';

export type { Edit };

/** An edit that cannot be made safely. The message says why. */
export class Refusal extends Error {}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start)) {
    result += text.slice(done, edit.span.start) + edit.text;
    done = edit.span.end;
  }
  return result + text.slice(done);
}

/** The one edit that turns a text into another, less the lines that they begin and end with alike. */
export function changedSpan(before: string, after: string): Edit {
  const [old, changed] = [before, after].map((text) => text.split(/(?<=\n)/)) as [string[], string[]];
  let [start, end] = [0, before.length];
  let from = 0;
  for (; from < old.length && old[from] === changed[from]; from++) start += old[from]?.length ?? 0;
  while (Math.min(old.length, changed.length) > from && old.at(-1) === changed.at(-1)) {
    end -= old.pop()?.length ?? 0;
    changed.pop();
  }
  return { span: { start, end }, text: changed.slice(from).join('') };
}
