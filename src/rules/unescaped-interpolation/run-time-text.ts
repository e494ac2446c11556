import * as ruby from '@ruby/prism/src/nodes.js';
import type { RubyFile } from '../../source/ruby-file.js';
import { isAny, withoutParentheses } from '../../source/tree.js';

/** What an expression gives, as far as its names tell. */
export type TextKind = 'path' | 'host' | 'URL' | 'address' | 'file name' | 'version' | 'parameter';

const KINDS_BY_LAST_WORD: readonly [RegExp, TextKind][] = [
  [/^(path|dir|dirname|directory|folder|root|home|pwd|cwd|getwd|tmpdir|realpath|pathname|libdir)$/, 'path'],
  [/^(host|hostname|domain|fqdn)$/, 'host'],
  [/^(url|uri)$/, 'URL'],
  [/^(email|ip|ipaddress)$/, 'address'],
  [/^(filename|file|basename|extname|extension|ext)$/, 'file name'],
  [/^version$/, 'version'],
];
const PATTERN_WORD = /^(patterns?|regexp?s?|regexes|re|rx|rxt|pat|glob|wildcard|matcher|escaped?|quoted?|esc|safe)$/;
const KEEPS_TEXT = /^(to_s|to_str|to_path|strip|chomp|downcase|upcase|freeze|dup|presence)$/;
const MAKES_PATTERN = /escape|quote|Regexp|%r|\bg?sub\b|\btr\b|\\|[=(,]\s*\/|^\s*\/|["'][^"'\n]*[[(|*][^"'\n]*["']/m;
const DEEPEST_ALIAS = 5;

export function kindOfText(file: RubyFile, expression: ruby.Node, depth = 0): TextKind | undefined {
  const node = withoutParentheses(expression);
  if (depth > DEEPEST_ALIAS) return undefined;
  const inner = (each: ruby.Node | null | undefined): TextKind | undefined =>
    each ? kindOfText(file, each, depth + 1) : undefined;
  if (node instanceof ruby.SourceFileNode) return 'path';
  if (node instanceof ruby.CallNode) return ofCall(file, node, inner);
  if (node instanceof ruby.InterpolatedStringNode) {
    if (node.parts.some((part) => part instanceof ruby.StringNode && /[\\[(|*+?^$]/.test(part.unescaped.value)))
      return undefined;
    return (
      node.parts
        .map((part) => part instanceof ruby.EmbeddedStatementsNode && inner(part.statements?.body[0]))
        .find((kind) => !!kind) || undefined
    );
  }
  if (isAny(node, ruby.LocalVariableReadNode, ruby.InstanceVariableReadNode)) {
    if (mayHoldPattern(file, node.name)) return undefined;
    // In `prefix = scope.path` the variable's own name says more than its value does.
    const value = file.bindings.bindingOf(node)?.write.value;
    const isTelling =
      value && /\b(File|Dir|Pathname)\.|\.(root|host)\b|__(dir|FILE)__|\bparams\[/.test(file.tree.textOf(value));
    return (isTelling ? inner(value) : undefined) ?? byName(node.name);
  }
  if (!isAny(node, ruby.ConstantReadNode, ruby.ConstantPathNode)) return undefined;
  // A constant such as `HOST` or `PATH` is as likely to be the pattern for one.
  const value = file.bindings.bindingOf(node)?.write.value;
  return value ? inner(value) : /(^|_)(DIR|ROOT|HOME)$/.test(node.name ?? '') ? byName(node.name ?? '') : undefined;
}

function ofCall(
  file: RubyFile,
  { name, receiver, arguments_ }: ruby.CallNode,
  inner: (node: ruby.Node | null | undefined) => TextKind | undefined,
): TextKind | undefined {
  const owner = receiver ? file.tree.textOf(receiver).replace(/^::/, '') : '';
  if (wordsOf(owner).some((word) => PATTERN_WORD.test(word))) return undefined;
  if (KEEPS_TEXT.test(name)) return inner(receiver);
  if (/^(File|Pathname)$/.test(owner) && /^(join|new)$/.test(name)) return 'path';
  if (/^(join|\/|\+|parent)$/.test(name)) return inner(receiver) === 'path' ? 'path' : undefined;
  if (name === '[]' || name === 'fetch') {
    const [key] = arguments_?.arguments_ ?? [];
    const word = isAny(key, ruby.SymbolNode, ruby.StringNode) ? key.unescaped.value : undefined;
    if (word === undefined || wordsOf(word).some((each) => PATTERN_WORD.test(each))) return undefined;
    const isRequest = owner === 'params' && /controller|helper|views\//i.test(file.path ?? 'controller');
    return isRequest ? 'parameter' : byName(word);
  }
  const kind = byName(name);
  return kind && !receiver && mayHoldPattern(file, name) ? undefined : kind;
}

function wordsOf(name: string): string[] {
  return name.toLowerCase().match(/[a-z\d]+/g) ?? [];
}

function byName(name: string): TextKind | undefined {
  const words = wordsOf(name);
  if (words.some((word) => PATTERN_WORD.test(word))) return undefined;
  return KINDS_BY_LAST_WORD.find(([last]) => last.test(words.at(-1) ?? ''))?.[1];
}

/** Whether the file assigns or defines the name anywhere as escaped text, or as a pattern. */
function mayHoldPattern(file: RubyFile, name: string): boolean {
  const values = file.memo.of(valuesByName).get(name.replace('@', '')) ?? [];
  return values.some((value) => MAKES_PATTERN.test(file.tree.textOf(value)));
}

function valuesByName({ tree }: RubyFile): Map<string, ruby.Node[]> {
  const values = new Map<string, ruby.Node[]>();
  const writes = tree.all(
    ruby.LocalVariableWriteNode,
    ruby.LocalVariableOrWriteNode,
    ruby.InstanceVariableWriteNode,
    ruby.InstanceVariableOrWriteNode,
    ruby.DefNode,
  );
  for (const write of writes) {
    const [name, value] = [write.name.replace('@', ''), 'value' in write ? write.value : write.body];
    if (value) values.set(name, [...(values.get(name) ?? []), value]);
  }
  return values;
}
