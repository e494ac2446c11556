import { referenceEntries } from '../reference.js';

export interface ReferenceItem {
  section: string;
  syntax: string;
  /** Code in it stands between backticks. */
  meaning: string;
  /** What to insert before and after the selected part of the pattern. */
  before: string;
  after: string;
  /** True for a letter that goes into the flags. */
  isFlag: boolean;
}

export function referenceItems(): ReferenceItem[] {
  return referenceEntries().map(({ topic, syntax, help, note }) => {
    const [before = '', after = ''] = (topic === 'POSIX brackets' ? `[${syntax}]` : syntax).split('…');
    return {
      section: topic,
      syntax,
      meaning: note ? `${/[.…]$/.test(help) ? help : `${help}.`} ${note}` : help,
      before,
      after,
      isFlag: topic === 'Flags',
    };
  });
}
