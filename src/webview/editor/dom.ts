// CodeMirror takes plain elements for its widgets and tooltips.
import type { Phrase } from '../../engine/describe/phrase.js';

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

export function phraseNodes(phrase: Phrase): (Node | string)[] {
  return phrase.map((part) => (typeof part === 'string' ? part : element('code', '', part.code)));
}
