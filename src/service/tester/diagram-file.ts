import { buildDiagram } from '../../engine/diagram/diagram.js';
import { toSvg } from '../../engine/diagram/svg.js';
import { parsePattern } from '../../engine/parse.js';
import type { PatternText } from './shown-pattern.js';

/** About the width of a page of documentation. */
const WIDTH = 900;

export function diagramFile({ source, flags }: PatternText): string {
  return toSvg(buildDiagram(source, parsePattern(source, flags), { width: WIDTH }));
}
