import * as vscode from 'vscode';
import { COLOURS, missingColours } from '../service/colour.js';
import { isRuby, rangeOf } from './documents.js';
import { TYPING_PAUSE_MS, type Services } from './services.js';

const SETTING = 'rubyRegex.colorMissedRegexes';

/** Colours what the grammar misses. Semantic tokens would displace Ruby LSP's, so these are decorations. */
export function registerColours({ documents, log }: Services): vscode.Disposable {
  const types = COLOURS.map((colour) => ({
    colour,
    type: vscode.window.createTextEditorDecorationType({
      color: new vscode.ThemeColor(`rubyRegex.${colour}`),
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    }),
  }));

  async function paint(editor: vscode.TextEditor): Promise<void> {
    const { document } = editor;
    const isWanted = isRuby(document) && vscode.workspace.getConfiguration(undefined, document).get<boolean>(SETTING);
    const parsed = isWanted ? await documents.parsed(document) : undefined;
    const spans = parsed ? missingColours(parsed) : [];
    for (const { colour, type } of types)
      editor.setDecorations(
        type,
        spans.filter((span) => span.colour === colour).map((span) => rangeOf(document, span)),
      );
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  const paintSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(
      () => void Promise.all(vscode.window.visibleTextEditors.map(paint)).catch((error: Error) => log.error(error)),
      TYPING_PAUSE_MS,
    );
  };
  paintSoon();
  return vscode.Disposable.from(
    ...types.map(({ type }) => type),
    { dispose: () => clearTimeout(timer) },
    vscode.window.onDidChangeVisibleTextEditors(paintSoon),
    vscode.workspace.onDidOpenTextDocument(paintSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => isRuby(document) && paintSoon()),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SETTING) && paintSoon()),
  );
}
