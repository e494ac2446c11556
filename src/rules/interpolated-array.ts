import * as ruby from '@ruby/prism/src/nodes.js';
import { pathTo } from '../engine/walk.js';
import type { Regex } from '../source/regex.js';
import type { RubyFile } from '../source/ruby-file.js';
import { withoutParentheses } from '../source/tree.js';
import { argumentsOf } from '../source/uses/regex-uses.js';
import type { Finding, Rule } from './rule.js';
import { interpolationsOf, isSyntaxAt, rewriting, type Interpolation } from './support/interpolations.js';
import { encloses, overlaps } from './support/nodes.js';
import { severityOfLooseness } from './support/tests.js';

const GIVES_ARRAY = /^(keys|values|to_a|map|collect|flat_map|filter_map|split|chars|lines|uniq|sort|compact|pluck)$/;
const KEEPS_ARRAY = /^(freeze|dup|select|reject|filter|grep|reverse|flatten|sort_by|[-+|&])$/;
const DEEPEST_ALIAS = 4;

export const interpolatedArray: Rule = {
  id: 'interpolated-array',
  severity: 'warning',
  check: (regex, file) =>
    interpolationsOf(regex, file).flatMap((each) => asClass(regex, file, each) ?? ungrouped(regex, file, each) ?? []),
};

/** `#{%w[kg lb]}` gives `["kg", "lb"]`, which is a class. */
function asClass(regex: Regex, file: RubyFile, interpolation: Interpolation): Finding | undefined {
  const { span, written, expression, pieces } = interpolation;
  const isInString = file.text[written.start] === '#';
  if (!isInString || pieces.some(({ kind, plain }) => kind !== 'hole' || plain) || !isArray(file, expression))
    return undefined;
  const path = pathTo(regex.parsed.root, span.start);
  if (path.at(-1)?.type === 'Comment') return undefined;
  const code = file.tree.textOf(expression);
  if (!isSyntaxAt(regex, span.start))
    return {
      span: written,
      message: 'An array goes in as its `inspect`, so this class also takes its quotes, commas and spaces. Use `join`.',
      severity: severityOfLooseness(regex, file),
      fixes: rewriting(file, interpolation, `Regexp.escape(${code}.join)`),
    };
  // A union keeps the flags around it out. That of a known array would be one more regex, which no fix may add.
  const needsSource = regex.flags.includes('i');
  return {
    span: written,
    message:
      'An array goes in as its `inspect`, such as `["a", "b"]`. That is a class, which matches one character, even a quote or a comma. Make alternatives of its items, as `Regexp.union` does.',
    fixes: file.evaluator.valueOf(expression)
      ? rewriting(file, interpolation, `${code}.map { Regexp.escape(_1.to_s) }.join("|")`, true)
      : rewriting(file, interpolation, `Regexp.union(${code})${needsSource ? '.source' : ''}`, needsSource),
  };
}

function isArray(file: RubyFile, expression: ruby.Node, depth = 0): boolean {
  const node = withoutParentheses(expression);
  if (file.evaluator.valueOf(node)?.kind === 'array') return true;
  if (depth > DEEPEST_ALIAS) return false;
  if (node instanceof ruby.CallNode)
    return (
      !!node.receiver &&
      (KEEPS_ARRAY.test(node.name) ? isArray(file, node.receiver, depth + 1) : GIVES_ARRAY.test(node.name))
    );
  if (node instanceof ruby.InstanceVariableReadNode) {
    const writes = file.tree
      .all(ruby.InstanceVariableWriteNode, ruby.InstanceVariableOrWriteNode)
      .filter(({ name }) => name === node.name);
    return writes.length > 0 && writes.every(({ value }) => isArray(file, value, depth + 1));
  }
  const value = file.bindings.bindingOf(node)?.write.value;
  return value !== undefined && isArray(file, value, depth + 1);
}

/** In `\A#{names.join("|")}\z` only the first name has the `\A`. */
function ungrouped(regex: Regex, file: RubyFile, interpolation: Interpolation): Finding | undefined {
  const { span, written, expression, pieces } = interpolation;
  const [separator] = expression instanceof ruby.CallNode && expression.name === 'join' ? argumentsOf(expression) : [];
  if (!(separator instanceof ruby.StringNode) || separator.unescaped.value !== '|' || !isSyntaxAt(regex, span.start))
    return undefined;
  const isKnown = pieces.every(({ kind }) => kind !== 'hole');
  if (isKnown && !regex.source.slice(span.start, span.end).includes('|')) return undefined;
  const container = pathTo(regex.parsed.root, span.start)
    .filter((node) => 'alternatives' in node)
    .findLast((node) => node.type === 'Pattern' || node.start < span.start);
  const neighbours = (container?.alternatives ?? [])
    .filter((alternative) => overlaps(alternative, span))
    .flatMap(({ elements }) => elements.filter((each) => !encloses(span, each)));
  // Anchors around alternatives that are known are for anchor-in-one-alternative to report.
  if (neighbours.every(({ type }) => isKnown && type === 'Anchor')) return undefined;
  return {
    span: written,
    message:
      'The alternatives that this joins have no group around them, so what stands beside them belongs only to the first or the last.',
    severity: severityOfLooseness(regex, file),
    fixes: rewriting(file, interpolation, file.tree.textOf(expression), true),
  };
}
