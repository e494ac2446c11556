import { decodeSource } from '../../project/decode.js';
import { DISK, orNothing } from '../../project/disk.node.js';
import { isInstalled } from '../../project/file-list.js';
import { isRubyFileName } from '../../project/file-names.js';
import { nameOf, pathFrom } from '../../project/locations.js';
import { scanNames } from '../../project/names.js';
import type { Project, Source } from '../../project/project.js';
import type { Settings } from '../../project/settings.js';
import type { Workspace } from '../../project/workspace.js';
import { UnreadableCode } from '../../service/document.js';
import type { ReviewedFile } from '../../service/review/review.js';
import { Failure } from '../command.js';
import { note, printable } from '../terminal.js';
import { sourceOf } from '../workspace.js';
import type { Revision } from './revision.js';

/** A file's text at the revision and now. Undefined where it does not exist. */
interface Texts {
  location: string;
  settings: Settings;
  old: string | undefined;
  now: string | undefined;
}

/**
 * Both versions of the files whose regexes may have changed: those that differ from the revision, and those that
 * mention their constants. `past` is a second project at the same root, which is taken back to the revision.
 */
export async function filesToReview(
  workspace: Workspace,
  revision: Revision,
  { present, past }: Record<'present' | 'past', Project>,
): Promise<Record<'before' | 'after', ReviewedFile[]>> {
  const files = await changedFiles(workspace, revision, present.root);
  if (files.size === 0) return { before: [], after: [] };
  for (const project of [present, past]) await workspace.index(project);
  for (const file of files.values()) {
    const source = file.old === undefined ? undefined : sourceOf(file.location, file.old, file.settings.ruby);
    past.setEdited(file.location, source);
    past.setSaved(file.location, source);
  }

  const names = [...files.values()].flatMap(({ old, now }) => [scanNames(old ?? ''), scanNames(now ?? '')]);
  // A string can be a part of a regex too.
  for (const location of present.concernedBy(names.map((each) => ({ ...each, regex: each.assigned })))) {
    const text = files.has(location) ? undefined : orNothing(() => decodeSource(DISK.readNow(location)).text);
    if (text !== undefined && /#\{|Regexp|\.match/.test(text))
      files.set(location, { location, settings: await workspace.settingsOf(location), old: text, now: text });
  }

  const result = { before: [] as ReviewedFile[], after: [] as ReviewedFile[] };
  for (const { location, settings, old, now } of [...files.values()].sort((a, b) =>
    a.location < b.location ? -1 : 1,
  )) {
    const path = pathFrom(present.root, location);
    const versionOf = (project: Project, text: string | undefined): ReviewedFile[] =>
      text === undefined
        ? []
        : [{ path, settings, analyze: analyzerOf(project, sourceOf(location, text, settings.ruby)) }];
    result.before.push(...versionOf(past, old));
    result.after.push(...versionOf(present, now));
  }
  return result;
}

function analyzerOf(project: Project, source: Source): ReviewedFile['analyze'] {
  return () => {
    try {
      return project.analyze(source);
    } catch (error) {
      skip(error, pathFrom(project.root, source.location));
      return project.analyze({ ...source, text: '' });
    }
  };
}

function skip(error: unknown, path: string): void {
  if (!(error instanceof UnreadableCode)) throw error;
  note(`Skipped ${path}. ${error.message}`);
}

async function changedFiles(workspace: Workspace, revision: Revision, root: string): Promise<Map<string, Texts>> {
  const listed = new Set((await workspace.filesIn(root)).map((location) => pathFrom(root, location)));
  const isGone = (path: string): boolean => !listed.has(path) && isRubyFileName(nameOf(path)) && !isInstalled(path);
  const changed = new Map<string, { settings: Settings; bytes: Uint8Array | undefined }>();
  for (const path of [...listed, ...[...revision.files.keys()].filter(isGone)]) {
    const settings = await workspace.settingsOf(`${root}/${path}`);
    if (settings.faults[0]) throw new Failure(printable(settings.faults[0]));
    if (settings.excludedBy || revision.links.has(path)) continue;
    // A file that cannot be read is taken for unchanged, unless it is gone.
    const bytes = orNothing(() => DISK.readNow(`${root}/${path}`));
    if (bytes ? !revision.had(path, bytes) : !listed.has(path)) changed.set(path, { settings, bytes });
    else if (!bytes) note(`Skipped ${path}, which is too large or cannot be read.`);
  }

  const oldBytes = revision.read([...changed.keys()].filter((path) => revision.files.has(path)));
  const files = new Map<string, Texts>();
  for (const [path, { settings, bytes }] of changed) {
    const location = `${root}/${path}`;
    try {
      const [old, now] = [oldBytes.get(path), bytes].map((each) => each && decodeSource(each).text);
      files.set(location, { location, settings, old, now });
    } catch (error) {
      skip(error, path);
    }
  }
  return files;
}
