import * as ruby from '@ruby/prism/src/nodes.js';
import type { Regex } from '../../source/regex.js';
import type { RubyFile } from '../../source/ruby-file.js';
import type { RubyTree } from '../../source/tree.js';
import type { Severity } from '../rule.js';

const TEST_PATH = /(^|\/)(tests?|specs?|step_definitions|features\/support)\/|_(test|spec)\.rb$|(^|\/)test_[^/]*\.rb$/;
/** `app/models/ab_test.rb` and `lib/tool/spec/reader.rb` are the product. */
const PRODUCT_FOLDER = /(^|\/)(lib|app)\//;
const BUILD_SCRIPT =
  /(^|\/)([Rr]akefile|Gemfile|Guardfile|Dangerfile)$|\.(rake|gemspec)$|^(docs?|examples?|samples?|bench(marks?)?|scripts?|tasks|rakelib|tools?)\//;

const ASSERTION =
  /^((assert|refute)(_(no_|not_)?(match|equal|includes?|raises?\w*|output|select|text|selector|nil|empty|not))?|(must|wont)_(match|equal|raise|output|include)|should(_not)?|raise_(error|exception)|stub_request|a_request|a_string_matching|expect_offense)$/;
const EXPECTATION = /^(to|not_to|to_not)$/;
const EXPECTING = /^(expect|allow|is_expected)/;
const EXAMPLE = /^(it|its|specify|scenario|test|should|describe|shared_examples(_for)?|shared_context)$/;

/** Whether the regex serves only a test, going by the file's path or by the calls around it. */
export function isOnlyInTests(regex: Regex, file: RubyFile): boolean {
  if (isTestPath(file.path)) return true;
  const { node } = regex;
  if (!node) return false;
  if (isInTestCode(file.tree, node)) return true;
  const uses = file.usesOf(regex);
  // A constant that only this file's assertions use is the test's; one that a test elsewhere reads is the product's.
  return uses.length > 0 && uses.every((use) => use.file === file && isInTestCode(file.tree, use.node));
}

/** How much it matters that a regex accepts more than was meant. No stranger feeds a test or a build script. */
export function severityOfLooseness(regex: Regex, file: RubyFile, inProduct: Severity = 'warning'): Severity {
  if (inProduct === 'hint' || isOnlyInTests(regex, file)) return 'hint';
  return BUILD_SCRIPT.test(file.path ?? '') ? 'info' : inProduct;
}

function isTestPath(path: string | undefined): boolean {
  const found = path === undefined ? null : TEST_PATH.exec(path);
  return found !== null && !PRODUCT_FOLDER.test(found.input.slice(0, found.index + 1));
}

function isInTestCode(tree: RubyTree, node: ruby.Node): boolean {
  return tree.ancestorsOf(node).some((around) => {
    if (around instanceof ruby.ClassNode)
      return around.superclass !== null && /(::Test|TestCase|::\w+Test|::Spec)$/.test(tree.textOf(around.superclass));
    return around instanceof ruby.CallNode && isTestCall(tree, around);
  });
}

function isTestCall(tree: RubyTree, { name, receiver, block }: ruby.CallNode): boolean {
  if (EXPECTATION.test(name)) return receiver instanceof ruby.CallNode && EXPECTING.test(receiver.name);
  const isExample = block instanceof ruby.BlockNode && EXAMPLE.test(name);
  return ASSERTION.test(name) || (isExample && (!receiver || tree.textOf(receiver) === 'RSpec'));
}
