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
        ...found.sections.map((section) => new vscode.MarkdownString(section)),
        testerLink(document.uri, found.regex.span.start),
      ];
      return new vscode.Hover(contents, rangeOf(document, found.span));
    },
  });
}

function testerLink(uri: vscode.Uri, offset: number): vscode.MarkdownString {
  const link = new vscode.MarkdownString(
    `[Test this regex](${commandUri(TEST_COMMAND, [uri.toString(), offset])} "Open the tester")`,
  );
  link.isTrusted = { enabledCommands: [TEST_COMMAND] };
  return link;
}

/** A link that runs a command. No sign in its arguments can end a Markdown link. */
function commandUri(command: string, args: readonly unknown[]): string {
  return `command:${command}?${encodeURIComponent(JSON.stringify(args)).replace(/[()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)}`;
}
