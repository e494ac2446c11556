import * as vscode from 'vscode';
import { hover } from '../service/hover.js';
import { rangeOf, RUBY_SELECTOR } from './documents.js';
import { TEST_COMMAND, type Services } from './services.js';

export function registerHover({ documents }: Services): vscode.Disposable {
  return vscode.languages.registerHoverProvider(RUBY_SELECTOR, {
    async provideHover(document, position) {
      const parsed = await documents.parsed(document);
      const found = parsed && hover(parsed, document.offsetAt(position));
      if (!found) return undefined;
      // Only the link is trusted to run a command, and the user's text is not in it.
      const contents = [
        new vscode.MarkdownString(found.sections.join('\n\n---\n\n')),
        testerLink(document.uri, found.regex.span.start),
      ];
      return new vscode.Hover(contents, rangeOf(document, found.span));
    },
  });
}

function testerLink(uri: vscode.Uri, offset: number): vscode.MarkdownString {
  const query = encodeURIComponent(JSON.stringify([uri.toString(), offset])).replace(
    /[()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  const link = new vscode.MarkdownString(`[Test this regex](command:${TEST_COMMAND}?${query} "Open the tester")`);
  link.isTrusted = { enabledCommands: [TEST_COMMAND] };
  return link;
}
