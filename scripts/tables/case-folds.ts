import { BUNDLED_RUBY } from '../../src/engine/version.js';
import { realRuby } from '../lib/rubies.js';

/** Each entry is a character followed by its fold. No character past the first two planes has a case. */
export async function caseFoldTable(): Promise<{ folds: string }> {
  const folds = (await realRuby(BUNDLED_RUBY)).ask<string>(`
    [*0..0xd7ff, *0xe000..0x1ffff].pack("U*").each_char
      .filter_map { |character| fold = character.downcase(:fold); character + fold if fold != character }.join(" ")`);
  return { folds };
}
