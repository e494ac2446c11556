import * as vscode from 'vscode';

/** The manifest has the editor open pages of this scheme as previews, wherever the extension is installed. */
const SCHEME = 'ruby-regex-docs';

export function registerRulePages(extension: vscode.Uri): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    async provideTextDocumentContent({ path }) {
      if (!/^\/(rules\/)?[a-z-]+\.md$/.test(path)) return undefined;
      return new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, 'docs', path)));
    },
  });
}
