import type { Alternative, Element } from '../engine/ast.js';
import type { Regex } from '../source/regex.js';
import { isAnchorFor } from './support/edges.js';
import { changing, insert } from './support/edits.js';
import { showing } from './support/examples.js';
import { contentsOf, nodesOf, parentOf, placeOf } from './support/nodes.js';
import { patternRule } from './support/pattern-rule.js';
import { cutsText } from './support/role.js';
import { severityOfLooseness } from './support/tests.js';

const EXTENSIONS = new Set(
  `apk app bak bat bmp bz2 cfg coffee conf cpp crt css csv deb dll dmg doc docx dylib erb exe feature gem gemspec gif git
  gz haml htm html ico ini ipa iso jar java jpeg jpg js json jsx key lock log markdown md mov mp3 mp4 msi pdf pem php
  pkg plist png pp ps1 py rake rb rdoc rpm rss sass scss sh slim so sql svg swift tar tgz tif tiff tmp toml ts tsx txt
  war wav webp xcodeproj xcworkspace xls xlsx xml xz yaml yml zip`.split(/\s+/),
);
/** Without an anchor after them these are as likely to be words. */
const WORDS = /^(app|doc|feature|gem|git|java|key|lock|log|rake|so|swift|war)$/;
const LONGEST_EXTENSION = 12;

export const unescapedExtensionDot = patternRule('unescaped-extension-dot', 'warning', function* (regex, context) {
  for (const dot of nodesOf(regex, 'AnyCharacter')) {
    const alternative = parentOf(regex, dot);
    if (alternative?.type !== 'Alternative' || regex.pattern.piecesIn(dot)[0]?.via) continue;
    const place = placeOf(regex, dot);
    const rest = alternative.elements.slice(place + 1, place + 2 + LONGEST_EXTENSION);
    const hasAnchor = isAnchorFor(rest.at(-1), 'end');
    const isAnchored =
      hasAnchor || /^(\|[^()]*)?\)(\$|\\[zZ])/.test(regex.source.slice(alternative.end, alternative.end + 100));
    const extension = spellingsOf(hasAnchor ? rest.slice(0, -1) : rest).find((each) => EXTENSIONS.has(each));
    if (!extension || (!isAnchored && WORDS.test(extension))) continue;
    const edit = insert(dot.start, '\\');
    const example = showing(regex, context, [edit], 'accepted', (text) => [
      text.replace(/^\./, 'he'),
      text.replace(/\.(?=\w+$)/, '_'),
    ]);
    // In `Gemfile.lock` the name leaves no room for a wrong match.
    const before = alternative.elements[place - 1];
    const hasName =
      before !== undefined && (before.type === 'Character' || before.type === 'Interpolation' || !!contentsOf(before));
    // A choice of files takes in strangers. Text that loses its extension is mostly known to have one.
    const isLikely =
      isAnchored &&
      place === 0 &&
      opensPattern(regex, alternative) &&
      (extension === 'git' || !cutsText(regex, context.file));
    yield {
      span: dot,
      message: `The dot before \`${extension}\` matches any character.${example} Write \`\\.\`.`,
      severity: hasName ? 'hint' : severityOfLooseness(regex, context.file, isLikely ? 'warning' : 'info'),
      fixes: [changing('Escape the dot', edit)],
    };
  }
});

function opensPattern({ source }: Regex, alternative: Alternative): boolean {
  return /^(\((\?:)?)?(\\?\.[\w?]+\$?\|)*$/.test(source.slice(0, alternative.start));
}

/** The words that letters, or one group of them, spell. An optional letter counts as there. */
function spellingsOf(elements: readonly Element[]): string[] {
  const [only] = elements;
  const choices = elements.length === 1 && only ? contentsOf(only)?.map((each) => each.elements) : undefined;
  return (choices ?? [elements]).map((letters) =>
    letters
      .map((each) => (each.type === 'Quantifier' && each.max === 1 ? each.element : each))
      .map((each) => (each.type === 'Character' && each.value < 0x80 ? String.fromCharCode(each.value) : ' '))
      .join('')
      .toLowerCase(),
  );
}
