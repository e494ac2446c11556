import { generateStrings, type Generated } from '../../../service/tester/generated.js';
import { verdictOn, type Inquiry } from './inquiry.js';

const COUNT = 5;

/** Generated matches and near misses, less those on which Ruby says otherwise. */
export async function confirmedStrings(inquiry: Inquiry): Promise<Generated> {
  const { trial, answer } = inquiry;
  const { matches, misses } = generateStrings(trial, COUNT, answer?.version);
  const isMatch = async (text: string): Promise<boolean | undefined> =>
    (await verdictOn(inquiry, { ...trial, text }))?.matched;
  const confirmed: Generated = { matches: [], misses: [] };
  for (const text of matches) if (await isMatch(text)) confirmed.matches.push(text);
  for (const miss of misses)
    if (confirmed.matches.includes(miss.original) && (await isMatch(miss.text)) === false) confirmed.misses.push(miss);
  return confirmed;
}
