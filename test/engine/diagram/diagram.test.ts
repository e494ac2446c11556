import assert from 'node:assert/strict';
import { patternCases, sample } from '../../../scripts/lib/generate-patterns.js';
import { buildDiagram } from '../../../src/engine/diagram/diagram.js';
import { toSvg, type SvgElement } from '../../../src/engine/diagram/svg.js';
import { parsePattern } from '../../../src/index.js';

const R = String.raw;
const diagramOf = (source: string, flags = '', width?: number) =>
  buildDiagram(source, parsePattern(source, flags), { width });
const elementsOf = (element: SvgElement): SvgElement[] =>
  typeof element.children === 'string' ? [element] : [element, ...element.children.flatMap(elementsOf)];
const labelsOf = (source: string) =>
  elementsOf(diagramOf(source)).flatMap(({ tag, children }) => (tag === 'text' ? [children] : []));

describe('buildDiagram', () => {
  it('gives each shape its class and its span of the pattern', () => {
    const source = R`^(?<n>ab|\d+)\k<n>`;
    const shapes = elementsOf(diagramOf(source)).flatMap(({ span, attributes }) =>
      span ? [`${attributes.class} ${source.slice(span.start, span.end)}`] : [],
    );
    assert.deepEqual(shapes, [
      'assertion ^',
      R`capture (?<n>ab|\d+)`,
      'text ab',
      R`repeat \d+`,
      R`set \d`,
      R`reference \k<n>`,
    ]);
  });

  it('labels what the tracks cannot show', () => {
    assert.deepEqual(labelsOf('a{2,5}?b++'), ['a', '2 to 5 times, lazy', 'b', 'possessive']);
    assert.deepEqual(labelsOf('a{2}?'), ['a', '2 times']);
    assert.deepEqual(labelsOf(R`(?<!a b\n)(?~c)`), [R`a␣b\n`, 'not preceded by', 'c', 'any text without']);
    assert.deepEqual(labelsOf('(a)(?(1)b)'), ['a', 'group 1', 'yes', 'b', 'no', 'has group 1 matched?']);
  });

  it('wraps to a width, and makes room for wide characters', () => {
    const [long, wrapped] = [undefined, 400].map((width) => diagramOf(R`\d`.repeat(30), '', width).attributes);
    assert.ok(Number(long.width) > 2000 && Number(wrapped.width) <= 400 && wrapped.height > long.height);
    assert.equal(diagramOf('日本語').attributes.width, diagramOf('abcdef').attributes.width);
  });

  it('keeps text that looks like markup as text in the exported file', () => {
    const svg = toSvg(diagramOf('(?<a"><script>x>y)<script>alert&amp;</text>]]>[\x01\ud800]'));
    const tags = new Set(Array.from(svg.matchAll(/<\/?([^\s>]+)/g), ([, tag]) => tag));
    assert.deepEqual([...tags].sort(), ['g', 'path', 'rect', 'style', 'svg', 'text', 'title']);
    assert.ok(svg.includes('&lt;script&gt;alert&amp;amp;'));
    assert.doesNotMatch(svg, /[\x01\p{Cs}]/u);
  });

  it('draws generated patterns, valid or not, with finite measures', () => {
    for (const { pattern, flags } of sample(patternCases(), 5, 400))
      assert.doesNotMatch(toSvg(diagramOf(pattern, flags, 500)), /NaN|undefined|Infinity/, pattern);
  });

  it('folds what is too deep or too long', () => {
    for (const source of [`${'('.repeat(4000)}a${')'.repeat(4000)}`, 'a|'.repeat(20_000), '|'.repeat(20_000)]) {
      const elements = elementsOf(diagramOf(source));
      assert.ok(elements.length < 10_000 && elements.some(({ attributes }) => attributes.class === 'unknown'));
    }
  });
});
