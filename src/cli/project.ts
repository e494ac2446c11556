import { findProjectSeverities, type Severities } from '../service/configuration.js';
import { BUNDLED_RUBY, findProjectRuby, type RubyVersion } from '../service/project-ruby.js';
import { foldersUpFrom } from './disk.js';

function byFolder<Result>(find: (folder: string) => Promise<Result>): (folder: string) => Promise<Result> {
  const known = new Map<string, Promise<Result>>();
  return (folder) => {
    const result = known.get(folder) ?? find(folder);
    known.set(folder, result);
    return result;
  };
}

export const projectRubyOf = byFolder<RubyVersion>(
  async (folder) => (await findProjectRuby(foldersUpFrom(folder)))?.version ?? BUNDLED_RUBY,
);

export const projectSeveritiesOf = byFolder<Severities>((folder) => findProjectSeverities(foldersUpFrom(folder)));
