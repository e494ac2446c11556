import { DISK, locationOfPath } from '../../project/disk.node.js';
import { Project } from '../../project/project.js';
import { review } from '../../service/review/review.js';
import { loadAnalyzer } from '../assets.js';
import { choiceOf, Failure, readArguments, rubyOption, type Command } from '../command.js';
import { openWorkspace } from '../workspace.js';
import { filesToReview } from './files.js';
import { FORMATS } from './formats.js';
import { Revision } from './revision.js';

export const diff: Command = {
  name: 'diff',
  summary: 'Show what has changed in the regexes since a commit',
  usage: 'diff [REVISION] [--format text|json|github] [--ruby VERSION]',
  help: `  REVISION        The commit to compare the files on disk with. The default is HEAD.
  --format NAME   text, json, or github for annotations on a pull request.
  --ruby VERSION  The Ruby to judge by. The default is the project's, else 3.4.

The exit status is 1 if a regex has become slow, or is new and slow.`,

  async run(args) {
    const { values, positionals } = readArguments(args, {
      format: { type: 'string', default: 'text' },
      ruby: { type: 'string' },
    });
    const format = FORMATS[choiceOf('--format', values.format, ['text', 'json', 'github'])];
    const [name = 'HEAD', another] = positionals;
    if (another !== undefined || name.includes('..'))
      throw new Failure('diff takes one revision, and compares the files on disk with it: ruby-regex diff main');

    const analyzer = await loadAnalyzer();
    const workspace = openWorkspace(analyzer, [], { ruby: rubyOption(values.ruby) });
    const present = await workspace.projectIn(locationOfPath('.'));
    if (!(await workspace.folders.has(`${present.root}/.git`)))
      throw new Failure('This folder is not in a git repository.');
    const past = new Project(present.root, analyzer, DISK);
    const { before, after } = await filesToReview(workspace, new Revision(present.root, name), { present, past });
    const result = review(before, after);
    const output = format(result);
    if (output) console.log(output);
    return [...result.changed, ...result.added].some(({ slowness }) => slowness) ? 1 : 0;
  },
};
