// The colours that VS Code gives a webview under Dark Modern, Light Modern, and its two themes of high contrast.
import type { Page } from 'playwright-core';

export const THEMES = ['dark', 'light', 'high-contrast', 'high-contrast-light'] as const;

/** One column for each theme. A dash is a colour that the theme leaves unset. */
const COLOURS = `
foreground                       #cccccc   #3b3b3b   #ffffff   #292929
descriptionForeground            #9d9d9d   #3b3b3b   #ffffffb3 #292929b3
errorForeground                  #f85149   #f85149   #f48771   #b5200d
focusBorder                      #0078d4   #005fb8   #f38518   #006bbd
contrastBorder                   -         -         #6fc3df   #0f4a85
contrastActiveBorder             -         -         #f38518   #006bbd
icon-foreground                  #cccccc   #3b3b3b   #ffffff   #292929
editor-background                #1f1f1f   #ffffff   #000000   #ffffff
editorError-foreground           #f14c4c   #e51400   #f48771   #b5200d
editorWarning-foreground         #cca700   #bf8803   #ffd370   #895503
editorInfo-foreground            #3794ff   #1a85ff   #3794ff   #1a85ff
editorWidget-background          #202020   #f8f8f8   #0c141f   #ffffff
editorWidget-border              #454545   #c8c8c8   #6fc3df   #0f4a85
input-background                 #313131   #ffffff   #000000   #ffffff
input-foreground                 #cccccc   #3b3b3b   #ffffff   #292929
input-border                     #3c3c3c   #cecece   #6fc3df   #0f4a85
input-placeholderForeground      #989898   #767676   #ffffffb3 #292929b3
inputOption-activeBackground     #2489db82 #bed6ed   #00000000 #00000000
inputOption-activeBorder         #2488db   #005fb8   #6fc3df   #0f4a85
inputOption-activeForeground     #ffffff   #000000   #ffffff   #292929
dropdown-background              #313131   #ffffff   #000000   #ffffff
dropdown-foreground              #cccccc   #3b3b3b   #ffffff   #292929
button-background                #0078d4   #005fb8   #000000   #0f4a85
button-foreground                #ffffff   #ffffff   #ffffff   #ffffff
button-border                    #ffffff12 #0000001a #6fc3df   #0f4a85
button-hoverBackground           #026ec1   #0258a8   #000000   #0f4a85
button-secondaryBackground       #313131   #e5e5e5   -         #ffffff
button-secondaryForeground       #cccccc   #3b3b3b   #ffffff   #292929
button-secondaryHoverBackground  #3c3c3c   #cccccc   -         -
toolbar-hoverBackground          #5a5d5e50 #b8b8b850 -         -
list-hoverBackground             #2a2d2e   #f2f2f2   #ffffff1a #0f4a851a
textLink-foreground              #4daafc   #005fb8   #21a6ff   #0f4a85
textPreformat-foreground         #d0d0d0   #3b3b3b   #ffffff   #ffffff
panelTitle-activeForeground      #cccccc   #3b3b3b   #ffffff   #292929
progressBar-background           #0078d4   #005fb8   #6fc3df   #0f4a85
charts-red                       #f14c4c   #e51400   #f48771   #b5200d
charts-blue                      #3794ff   #1a85ff   #3794ff   #1a85ff
charts-yellow                    #cca700   #bf8803   #ffd370   #895503
charts-green                     #89d185   #388a34   #89d185   #374e06
charts-purple                    #b180d7   #652d90   #b180d7   #652d90`;

export async function useTheme(page: Page, theme: (typeof THEMES)[number]) {
  const rows = COLOURS.trim().split('\n');
  const colours = rows.map((row) => row.split(/ +/)).map(([name, ...all]) => [name, all[THEMES.indexOf(theme)]]);
  const classes = `vscode-${theme}${theme === 'high-contrast-light' ? ' vscode-high-contrast' : ''}`;
  await page.evaluate(
    ({ colours, classes }) => {
      document.body.className = classes;
      for (const [name, colour] of colours)
        document.documentElement.style.setProperty(`--vscode-${name}`, colour === '-' ? '' : colour);
    },
    { colours, classes },
  );
}
