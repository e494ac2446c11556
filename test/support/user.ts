// What a user does in the workbench, for the browser tests.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Page } from 'playwright-core';

export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'ruby-regex-test-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Acts again, as a user would, where the workbench has moved the focus or the text in the middle of it. */
export async function retrying<Result>(act: () => Promise<Result>, tries = 6): Promise<Result> {
  return act().catch((error) => (tries > 1 ? retrying(act, tries - 1) : Promise.reject(error)));
}

export function runCommand(page: Page, title: string) {
  const row = page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first();
  // While the workbench starts, the palette can lose the focus, or redraw its list in the middle of a click.
  return retrying(async () => {
    await page.keyboard.press('F1');
    await page.locator('.quick-input-widget input').fill(`>${title}`, { timeout: 8000 });
    await row.click({ timeout: 8000 });
    await row.waitFor({ state: 'hidden', timeout: 8000 });
  });
}

/** The middle of the first visible `text` in an editor. */
export async function pointOf(page: Page, text: string) {
  const found = await page.waitForFunction((wanted) => {
    for (const line of document.querySelectorAll('.editor-instance .view-line')) {
      let offset = line.textContent.replaceAll('\u00a0', ' ').indexOf(wanted);
      if (offset < 0) continue;
      offset += wanted.length >> 1;
      const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      while ((walker.nextNode() as Text).length <= offset) offset -= (walker.currentNode as Text).length;
      const range = new Range();
      range.setStart(walker.currentNode, offset);
      range.setEnd(walker.currentNode, offset + 1);
      const box = range.getBoundingClientRect();
      return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    }
  }, text);
  return (await found.jsonValue()) as { x: number; y: number };
}

export async function clickOn(page: Page, text: string) {
  const { x, y } = await pointOf(page, text);
  await page.mouse.click(x, y);
}

/** Rests the mouse on `text`, and gives the hover. */
export async function hoverOver(page: Page, text: string) {
  const hover = page.locator('.monaco-editor .monaco-hover:visible');
  // A CodeLens that arrives meanwhile moves the text from under the pointer.
  await retrying(async () => {
    const { x, y } = await pointOf(page, text);
    await page.mouse.move(0, 0);
    await page.mouse.move(x, y, { steps: 3 });
    await hover.waitFor({ timeout: 8000 });
  });
  return hover;
}

/** The document of the one open webview. */
export const webview = (page: Page) => page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
