const COLOURS = 8;

/** The class that gives a group its colour. Group 0 is the whole match. */
export function groupClass(group: number): string {
  return `group-${group === 0 ? 0 : ((group - 1) % COLOURS) + 1}`;
}
