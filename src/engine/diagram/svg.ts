import type { Span } from '../ast.js';

/** Plain data, for a page to render with its own view library. */
export interface SvgElement {
  tag: string;
  attributes: Record<string, string | number>;
  /** A string is text, never markup. */
  children: SvgElement[] | string;
  /** The part of the pattern that this `g` stands for. */
  span?: Span;
}

/**
 * The look of a diagram. A page sets the `--railroad-…` variables from its theme; an exported file
 * falls back on colours for a white ground.
 */
export const DIAGRAM_CSS = `
.railroad { background: var(--railroad-background, #fff); }
.railroad path { fill: none; stroke: var(--railroad-line, #57606a); stroke-width: 1.5; }
.railroad rect { fill: var(--railroad-background, #fff); stroke: currentColor; stroke-width: 1.5; }
.railroad text { fill: var(--railroad-text, #1f2328); font: 13px monospace; text-anchor: middle; white-space: pre; }
.railroad text.comment { font-size: 11px; }
.railroad rect.group-box { fill: none; stroke-width: 1; stroke-dasharray: 4 3; }
.railroad .text { color: var(--railroad-literal, #0969da); }
.railroad .set { color: var(--railroad-set, #1a7f37); }
.railroad .assertion { color: var(--railroad-assertion, #8250df); }
.railroad .capture, .railroad .reference { color: var(--railroad-capture, #bc4c00); }
.railroad .group, .railroad .repeat, .railroad .unknown { color: var(--railroad-line, #57606a); }
.railroad .invalid { color: var(--railroad-invalid, #cf222e); }
`;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string): string {
  // XML has no way to write most control characters, or half a surrogate pair.
  return text.replace(/[&<>"\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Cs}]/gu, (character) => ENTITIES[character] ?? '\ufffd');
}

function markupOf({ tag, attributes, children }: SvgElement): string {
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  const contents = typeof children === 'string' ? escaped(children) : children.map(markupOf).join('');
  return `<${tag}${pairs.join('')}>${contents}</${tag}>`;
}

/** A file that stands alone. */
export function toSvg(diagram: SvgElement): string {
  const style: SvgElement = { tag: 'style', attributes: {}, children: DIAGRAM_CSS };
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', ...diagram.attributes };
  const children = typeof diagram.children === 'string' ? [] : diagram.children;
  return `${markupOf({ tag: 'svg', attributes, children: [style, ...children] })}\n`;
}
