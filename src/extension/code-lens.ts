import * as vscode from 'vscode';
import type { Regex } from '../service/document.js';
import { rangeOf, RUBY_SELECTOR } from './documents.js';
import { TEST_COMMAND, type Services } from './services.js';

const SETTING = 'rubyRegex.codeLens.enabled';
const MOST_ON_A_LINE = 4;

export function registerCodeLens({ documents }: Services): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changed,
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SETTING) && changed.fire()),
    vscode.languages.registerCodeLensProvider(RUBY_SELECTOR, {
      onDidChangeCodeLenses: changed.event,
      async provideCodeLenses(document) {
        if (!vscode.workspace.getConfiguration(undefined, document).get<boolean>(SETTING)) return [];
        const lines = new Map<number, Regex[]>();
        for (const regex of (await documents.parsed(document))?.regexes ?? []) {
          const { line } = document.positionAt(regex.span.start);
          const onLine = lines.get(line) ?? [];
          // A lens that came and went while a literal is typed would make the lines jump.
          if (regex.delimiters?.closed !== false && onLine.length < MOST_ON_A_LINE) lines.set(line, [...onLine, regex]);
        }
        return [...lines.values()].flatMap((regexes) =>
          regexes.map(({ span }, index) => {
            const title = regexes.length > 1 ? `Test regex ${index + 1}` : 'Test regex';
            return new vscode.CodeLens(rangeOf(document, span), {
              title,
              command: TEST_COMMAND,
              arguments: [document.uri.toString(), span.start],
            });
          }),
        );
      },
    }),
  );
}
