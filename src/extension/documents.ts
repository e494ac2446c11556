import * as vscode from 'vscode';
import { languageOfPath, UnreadableCode, type Analyzer, type RubyDocument, type Span } from '../service/document.js';
import type { Edit } from '../service/edit.js';
import type { Projects } from './projects.js';

const LANGUAGES = ['ruby', 'gemfile', 'erb', 'html.erb'];

/** Without an extension that knows ERB, VS Code takes a template for HTML, Ruby or plain text. */
export const RUBY_SELECTOR: vscode.DocumentSelector = [...LANGUAGES, { pattern: '**/*.{erb,rhtml}' }];

export function isRuby(document: vscode.TextDocument): boolean {
  return vscode.languages.match(RUBY_SELECTOR, document) > 0;
}

export function rangeOf(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

export function workspaceEdit(document: vscode.TextDocument, edits: readonly Edit[]): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  for (const { span, text } of edits) edit.replace(document.uri, rangeOf(document, span), text);
  return edit;
}

/** Parses each version of an open document once, for all features. */
export class Documents {
  private readonly latest = new WeakMap<vscode.TextDocument, { key: string; result: RubyDocument | UnreadableCode }>();

  constructor(
    private readonly analyzer: Analyzer,
    private readonly projects: Projects,
  ) {}

  /** The document as it is when the promise resolves. Undefined if it is beyond the limits. */
  async parsed(document: vscode.TextDocument): Promise<RubyDocument | undefined> {
    const result = await this.parsedOrCause(document);
    return result instanceof UnreadableCode ? undefined : result;
  }

  async parsedOrCause(document: vscode.TextDocument): Promise<RubyDocument | UnreadableCode> {
    const { ruby } = await this.projects.of(document.uri);
    const language = document.languageId.endsWith('erb') ? 'erb' : languageOfPath(document.uri.path);
    const key = `${document.version} ${ruby} ${language}`;
    const known = this.latest.get(document);
    if (known?.key === key) return known.result;
    let result: RubyDocument | UnreadableCode;
    try {
      result = this.analyzer.analyze(document.getText(), { language, ruby });
    } catch (error) {
      if (!(error instanceof UnreadableCode)) throw error;
      result = error;
    }
    this.latest.set(document, { key, result });
    return result;
  }
}
