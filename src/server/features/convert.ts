import { convertPasted, convertRegex } from '../../service/convert-in-editor.js';
import { regexAtCursor } from '../../service/navigate/holders.js';
import type { Session } from '../session.js';

/** Carries a regex to and from JavaScript. */
export function serveConvert(session: Session): void {
  const { client, workspace, files, platform } = session;
  client.answer('rubyRegex/convertRegex', async ({ uri, offset, to }, token) => {
    const reached = await session.soonest(uri, token, ({ document, project }) => {
      const found = regexAtCursor(document, offset);
      // The index may fill in what is not known yet.
      return found?.regex.holes.length && !project.isIndexed ? undefined : found;
    });
    return convertRegex(reached, to);
  });
  client.answer('rubyRegex/convertToRuby', async ({ uri, text }) =>
    convertPasted(await platform.analyzer, text, (await workspace.settingsOf(files.locationOf(uri))).ruby),
  );
}
