import type { FrameLocator, Page } from 'playwright-core';

/** Opens each view in turn, and gives its name. */
export async function* everyView(page: Page): AsyncGenerator<string> {
  for (const section of await page.locator('.tabs [role=tab]').all()) {
    await section.click();
    const views = await page.locator('.subtabs [role=tab]').all();
    for (const view of views.length > 0 ? views : [section]) {
      await view.click();
      yield await view.innerText();
    }
  }
}

/** Opens a view, under whichever main tab it is. */
export async function openView(page: Page | FrameLocator, name: string): Promise<void> {
  const tab = page.getByRole('tab', { name, exact: true });
  for (const section of await page.locator('.tabs [role=tab]').all())
    if ((await tab.count()) === 0) await section.click();
  await tab.click();
}
