import * as vscode from 'vscode';
import { asRange, isRuby, TYPING_PAUSE_MS } from './documents.js';
import type { Server } from './server.js';

const SETTING = 'rubyRegex.colorMissedRegexes';

/** Colours what the grammar misses. Semantic tokens would displace Ruby LSP's, so these are decorations. */
export function registerColours(server: Server): vscode.Disposable {
  const types = new Map<string, vscode.TextEditorDecorationType>();

  async function paint(editor: vscode.TextEditor): Promise<void> {
    const { document } = editor;
    const { version } = document;
    const isWanted = isRuby(document) && vscode.workspace.getConfiguration(undefined, document).get<boolean>(SETTING);
    const found = isWanted ? await server.ask('rubyRegex/colours', { uri: document.uri.toString() }) : [];
    if (document.version !== version) return;
    for (const { colour } of found.filter((each) => !types.has(each.colour))) {
      const color = new vscode.ThemeColor(`rubyRegex.${colour}`);
      types.set(
        colour,
        vscode.window.createTextEditorDecorationType({
          color,
          rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
        }),
      );
    }
    for (const [colour, type] of types)
      editor.setDecorations(type, found.find((each) => each.colour === colour)?.ranges.map(asRange) ?? []);
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  const paintSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(
      () => void Promise.all(vscode.window.visibleTextEditors.map(paint)).catch(server.logError),
      TYPING_PAUSE_MS,
    );
  };
  return vscode.Disposable.from(
    { dispose: () => types.forEach((type) => type.dispose()) },
    { dispose: () => clearTimeout(timer) },
    server.onDidStart(paintSoon),
    vscode.window.onDidChangeVisibleTextEditors(paintSoon),
    vscode.workspace.onDidOpenTextDocument(paintSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => isRuby(document) && paintSoon()),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SETTING) && paintSoon()),
  );
}
