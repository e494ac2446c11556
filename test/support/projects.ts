import path from 'node:path';
import { indexedProjectOf, openWorkspace, sourceOf } from '../../src/cli/workspace.js';
import { locationOfPath } from '../../src/project/disk.node.js';
import { diagnose } from '../../src/service/diagnose.js';
import { analyzer } from './documents.js';
import { folderWith } from './user.js';

/** A project on disk. A `‸` in one of its files marks the cursor. */
export async function projectWith(marked: Record<string, string>) {
  const files = Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, text.replace('‸', '')]));
  const root = folderWith(files);
  const workspace = openWorkspace(analyzer, [root]);
  const locationOf = (name: string) => locationOfPath(path.join(root, name));
  const open = async (name: string) => {
    const location = locationOf(name);
    const project = await indexedProjectOf(workspace, location);
    return project.analyze(sourceOf(location, files[name], (await workspace.settingsOf(location)).ruby));
  };
  const withCursor = Object.keys(marked).find((name) => marked[name].includes('‸'));
  return {
    root,
    workspace,
    locationOf,
    open,
    cursor: withCursor && { document: await open(withCursor), offset: marked[withCursor].indexOf('‸') },
    /** Each as `file rule underlined → related file`. */
    async findings() {
      const found = [];
      for (const name of Object.keys(files).filter((each) => each.endsWith('.rb'))) {
        const document = await open(name);
        for (const { rule, span, related = [] } of diagnose(document))
          found.push(
            [
              `${name} ${rule} ${document.text.slice(span.start, span.end)}`,
              ...related.map(({ file }) => file.path),
            ].join(' → '),
          );
      }
      return found;
    },
  };
}
