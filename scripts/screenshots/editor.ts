// Takes the pictures of the README and docs/features.md from the packaged extension in a real VS Code.
import { clickOn, hoverOver, runCommand, webview } from '../../test/support/user.js';
import { inProject, main, VSIX } from '../lib/project.js';
import { openWorkbench, type Workbench } from '../lib/workbench.js';

async function openTour(theme: string, width: number, height: number): Promise<Workbench> {
  const settings = {
    'workbench.colorTheme': theme,
    'breadcrumbs.enabled': false,
    'workbench.activityBar.location': 'hidden',
  };
  const workbench = await openWorkbench({
    workspace: inProject('examples'),
    vsix: VSIX,
    file: 'tour.rb',
    settings,
    viewport: { width, height },
  });
  await runCommand(workbench.page, 'View: Close Primary Side Bar');
  await workbench.page.getByText('Test regex').first().waitFor();
  return workbench;
}

await main(async () => {
  const light = await openTour('Light Modern', 1000, 560);
  await (await hoverOver(light.page, '\\d{4}')).getByText('Test this regex').waitFor();
  await light.page.screenshot({ path: inProject('docs', 'images', 'hover.png') });
  await light.stop();

  const dark = await openTour('Dark Modern', 1500, 830);
  await clickOn(dark.page, '<port>');
  for (const key of ['Control+k', 'x']) await dark.page.keyboard.press(key);
  const tester = webview(dark.page);
  await tester.getByText('(bundled)').waitFor();
  // The editor is widened, so that the hover does not cover the tester.
  await dark.page.mouse.move(750, 700);
  await dark.page.mouse.down();
  await dark.page.mouse.move(880, 700, { steps: 5 });
  await dark.page.mouse.up();
  await tester
    .getByRole('textbox', { name: 'Text', exact: true })
    .fill('Accepted from 10.0.0.12:8080\nRefused 192.168.1.300, then 127.0.0.1');
  await tester.getByText('2 matches').waitFor();
  await (await hoverOver(dark.page, 'cat|dog')).getByText('Test this regex').waitFor();
  await dark.page.screenshot({ path: inProject('docs', 'images', 'overview.png') });
  await dark.stop();
});
