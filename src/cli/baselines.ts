import { writeFileSync } from 'node:fs';
import { Baseline, BASELINE_FILE, type BaselineEntry } from '../project/baseline.js';
import { causeOf, locationOfPath } from '../project/disk.node.js';
import { isWithin } from '../project/locations.js';
import type { Project } from '../project/project.js';
import type { Workspace } from '../project/workspace.js';
import { plural } from '../service/plural.js';
import { Failure } from './command.js';
import { shownPath, type FileReport } from './formats/report.js';
import { note, printable } from './terminal.js';
import { isFolder } from './workspace.js';

const MOST_LISTED = 10;

/** What one run has seen of one project. */
export interface Coverage {
  project: Project;
  baseline: Baseline;
  reports: FileReport[];
  /** The files of the baseline that lie in a checked folder, and are gone or no longer count. */
  gone: string[];
}

export async function coverageOf(
  workspace: Workspace,
  paths: readonly string[],
  reports: readonly FileReport[],
): Promise<Coverage[]> {
  const folders = paths.filter(isFolder).map(locationOfPath);
  const byProject = new Map<Project, FileReport[]>();
  for (const report of reports) {
    const project = await workspace.projectOf(report.location);
    if (!byProject.has(project)) byProject.set(project, []);
    byProject.get(project)?.push(report);
  }
  // A project whose last file has gone still has a baseline to mend.
  for (const folder of reports.length > 0 ? [] : folders) byProject.set(await workspace.projectIn(folder), []);
  return Promise.all(
    [...byProject].map(async ([project, own]) => {
      const { baseline } = await workspace.baselineOf(project);
      const checked = new Set(own.map(({ location }) => location));
      const isGone = (location: string): boolean =>
        !checked.has(location) && folders.some((each) => isWithin(location, each));
      return {
        project,
        baseline,
        reports: own,
        gone: [...baseline.files.keys()].filter((path) => isGone(`${project.root}/${path}`)),
      };
    }),
  );
}

/** The entries of files that were not checked stay as they are. */
export function writeBaseline({ project, baseline, reports, gone }: Coverage): void {
  const files = new Map(baseline.files);
  for (const path of gone) files.delete(path);
  for (const { location, entries } of reports) files.set(project.pathOf(location) ?? location, entries);
  const file = `${project.root}/${BASELINE_FILE}`;
  try {
    writeFileSync(file, new Baseline(files).serialize());
  } catch (error) {
    throw new Failure(printable(`Cannot write ${shownPath(file)}. ${causeOf(error)}`));
  }
  console.log(`Recorded ${plural(countOf([...files.values()].flat()), 'finding')} in ${printable(shownPath(file))}.`);
}

export function noteStaleEntries({ project, baseline, reports, gone }: Coverage): void {
  const stale = [
    ...reports.flatMap(({ path, stale: entries }) => entries.map((entry) => ({ ...entry, path }))),
    ...gone.flatMap((path) =>
      (baseline.files.get(path) ?? []).map((entry) => ({ ...entry, path: shownPath(`${project.root}/${path}`) })),
    ),
  ];
  if (stale.length === 0) return;
  const count = plural(countOf(stale), 'stale entry', 'stale entries');
  note(`${shownPath(`${project.root}/${BASELINE_FILE}`)} has ${count}, no longer found. --write-baseline drops them.`);
  for (const { path, rule, code } of stale.slice(0, MOST_LISTED)) note(`  ${path}: ${code} [${rule}]`);
  if (stale.length > MOST_LISTED) note(`  and ${stale.length - MOST_LISTED} more`);
}

function countOf(entries: readonly BaselineEntry[]): number {
  return entries.reduce((total, { count }) => total + count, 0);
}
