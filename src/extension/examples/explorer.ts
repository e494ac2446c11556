import * as vscode from 'vscode';
import { EXAMPLE_MARK, findExamples, type Example } from '../../service/examples/find.js';
import { judgeExample } from '../../service/examples/judge.js';
import { RUBY_FILES_GLOB } from '../../project/file-names.js';
import { isRuby, rangeOf } from '../documents.js';
import type { Services } from '../services.js';
import type { Rubies } from '../tester/rubies.js';
import { documentAt } from '../tester/visit.js';
import { currentText, workspaceRubyFiles } from '../workspace-folders.js';

const SETTLE_MS = 300;
const LONGEST_LABEL = 80;

/** Shows the examples in the Test Explorer: under each file its regexes, and under each regex its examples. */
export class ExampleExplorer implements vscode.Disposable {
  private readonly controller = vscode.tests.createTestController('rubyRegex.examples', 'Regex Examples');
  private readonly examples = new WeakMap<vscode.TestItem, Example>();
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly listeners: vscode.Disposable[] = [];
  private readonly lifetime = new vscode.CancellationTokenSource();
  private discovery?: Promise<void>;

  constructor(
    private readonly services: Services,
    private readonly rubies: Rubies,
  ) {
    // Files that are not open are searched only once the user looks at the tests.
    this.controller.resolveHandler = () => (this.discovery ??= this.discover(true));
    this.controller.refreshHandler = () => (this.discovery = this.discover(!this.discovery));
    this.controller.createRunProfile(
      'Run',
      vscode.TestRunProfileKind.Run,
      (request, token) => this.run(request, token),
      true,
    );
    this.listeners.push(
      vscode.workspace.onDidOpenTextDocument((document) => this.loadSoon(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.loadSoon(document)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.controller.items.get(uri.toString()) && this.load(uri)),
      vscode.workspace.onDidDeleteFiles(() => this.dropMissing()),
      vscode.workspace.onDidRenameFiles(() => this.dropMissing()),
    );
    for (const document of vscode.workspace.textDocuments) this.loadSoon(document);
  }

  dispose(): void {
    this.lifetime.cancel();
    for (const timer of this.timers.values()) clearTimeout(timer);
    vscode.Disposable.from(this.controller, this.lifetime, ...this.listeners).dispose();
  }

  private async discover(watch: boolean): Promise<void> {
    if (watch) {
      const watcher = vscode.workspace.createFileSystemWatcher(RUBY_FILES_GLOB);
      const load = (uri: vscode.Uri): unknown => /\/(node_modules|vendor\/bundle)\//.test(uri.path) || this.load(uri);
      this.listeners.push(watcher, watcher.onDidCreate(load), watcher.onDidChange(load), watcher.onDidDelete(load));
    }
    for (const uri of await workspaceRubyFiles(this.lifetime.token)) await this.load(uri);
  }

  private async dropMissing(): Promise<void> {
    for (const [id, { uri }] of [...this.controller.items])
      if (uri && uri.scheme !== 'untitled')
        await vscode.workspace.fs.stat(uri).then(undefined, () => this.controller.items.delete(id));
  }

  private loadSoon(document: vscode.TextDocument): void {
    const { uri } = document;
    // The other side of a diff is no part of the project.
    if (!isRuby(document) || vscode.workspace.fs.isWritableFileSystem(uri.scheme) === false) return;
    clearTimeout(this.timers.get(uri.toString()));
    this.timers.set(
      uri.toString(),
      setTimeout(() => void this.load(uri), SETTLE_MS),
    );
  }

  private async load(uri: vscode.Uri): Promise<void> {
    const id = uri.toString();
    this.timers.delete(id);
    const document = await openIfMarked(uri).catch(() => undefined);
    const parsed = document && (await this.services.documents.parsed(document));
    const examples = parsed ? findExamples(parsed) : [];
    if (!document || !parsed || examples.length === 0) return this.controller.items.delete(id);

    const file =
      this.controller.items.get(id) ??
      this.controller.createTestItem(id, plain(vscode.workspace.asRelativePath(uri)), uri);
    const groups = new Map<unknown, vscode.TestItem>();
    for (const example of examples) {
      const { span } = example.regex ?? example;
      const label = example.regex ? plain(parsed.text.slice(span.start, span.end)) : 'Without a regex';
      const group = groups.get(example.regex) ?? this.createItem(`${groups.size}`, label, document, span);
      const item = this.createItem(
        `${group.children.size} ${example.kind} ${example.written}`,
        plain(`${example.kind} ${example.written}`),
        document,
        example.span,
      );
      this.examples.set(item, example);
      group.children.add(item);
      groups.set(example.regex, group);
    }
    file.children.replace([...groups.values()]);
    this.controller.items.add(file);
  }

  private createItem(id: string, label: string, document: vscode.TextDocument, span: Example['span']): vscode.TestItem {
    const item = this.controller.createTestItem(id, label, document.uri);
    item.range = rangeOf(document, span);
    return item;
  }

  private async run(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    const run = this.controller.createTestRun(request);
    try {
      if (!request.include) await (this.discovery ??= this.discover(true));
      const roots = request.include ?? [...this.controller.items].map(([, item]) => item);
      // An edit of a moment ago must count.
      for (const { uri } of roots) if (uri && this.timers.has(uri.toString())) await this.load(uri);
      const excluded = new Set(request.exclude?.map((item) => this.latest(item)));
      const leavesOf = (item: vscode.TestItem | undefined): vscode.TestItem[] =>
        !item || excluded.has(item)
          ? []
          : item.children.size === 0
            ? [item]
            : [...item.children].flatMap(([, child]) => leavesOf(child));
      const items = roots.flatMap((root) => leavesOf(this.latest(root)));
      for (const item of items) run.enqueued(item);
      for (const item of items) if (!token.isCancellationRequested) await this.runOne(run, item);
    } finally {
      run.end();
    }
  }

  /** The item that now has the place of one from before a reload. */
  private latest(item: vscode.TestItem): vscode.TestItem | undefined {
    return (item.parent ? this.latest(item.parent)?.children : this.controller.items)?.get(item.id);
  }

  private async runOne(run: vscode.TestRun, item: vscode.TestItem): Promise<void> {
    const example = this.examples.get(item);
    if (!example) return run.skipped(item);
    run.started(item);
    const { runner, timeout } = this.rubies.choose(item.uri, { view: 'verdict' });
    const verdict = await judgeExample(example, runner, timeout);
    if (verdict.status === 'passed') return run.passed(item);
    const message = new vscode.TestMessage(verdict.message);
    if (item.uri && item.range) message.location = new vscode.Location(item.uri, item.range);
    run[verdict.status](item, message);
  }
}

/** Looks at a file's text first, since opening a document makes other extensions go to work on it. */
async function openIfMarked(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  return EXAMPLE_MARK.test(await currentText(uri)) ? documentAt(uri) : undefined;
}

/** One short line. In a label, `$(name)` would be drawn as an icon. */
function plain(text: string): string {
  const line = text.replace(/\s*\n\s*/g, ' ').replaceAll('$(', '$\u200b(');
  return line.length > LONGEST_LABEL ? `${line.slice(0, LONGEST_LABEL)}…` : line;
}
