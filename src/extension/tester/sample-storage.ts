import * as vscode from 'vscode';
import { Samples } from '../../service/tester/samples.js';

const SAVE_DELAY_MS = 300;

/** Keeps the samples of each source file in a file of the extension's own storage, since a text can be megabytes. */
export class SampleStorage {
  private readonly loaded = new Map<string, Promise<Samples>>();
  private readonly unsaved = new Set<string>();
  private timer?: ReturnType<typeof setTimeout>;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly folder: vscode.Uri,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  /** `key` is a document's URI, or any other name. */
  of(key: string): Promise<Samples> {
    const samples = this.loaded.get(key) ?? this.read(key).then((stored) => Samples.parse(stored));
    this.loaded.set(key, samples);
    return samples;
  }

  changed(key: string): void {
    this.unsaved.add(key);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.save(), SAVE_DELAY_MS);
  }

  async rename(from: string, to: string): Promise<void> {
    if (!this.unsaved.has(from) && (await this.read(from)) === undefined) return;
    this.loaded.set(to, this.of(from));
    this.loaded.set(from, Promise.resolve(Samples.parse(undefined)));
    this.changed(to);
    this.changed(from);
  }

  save(): Promise<void> {
    clearTimeout(this.timer);
    for (const key of this.unsaved)
      this.writing = this.writing
        .then(() => this.write(key))
        .catch((error: Error) => this.log.error(`The tester's samples could not be saved: ${error.message}`));
    this.unsaved.clear();
    return this.writing;
  }

  private async read(key: string): Promise<string | undefined> {
    try {
      return new TextDecoder().decode(await vscode.workspace.fs.readFile(this.fileFor(key)));
    } catch {
      return undefined;
    }
  }

  /** Writes beside the file and renames, so that a window closed midway cannot leave half of one. */
  private async write(key: string): Promise<void> {
    const file = this.fileFor(key);
    const draft = file.with({ path: `${file.path}.new` });
    await vscode.workspace.fs.writeFile(draft, new TextEncoder().encode((await this.of(key)).serialize()));
    await vscode.workspace.fs.rename(draft, file, { overwrite: true });
  }

  /** Named by the key's 64-bit FNV-1a hash. */
  private fileFor(key: string): vscode.Uri {
    let hash = 0xcbf29ce484222325n;
    for (const byte of new TextEncoder().encode(key)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
    return vscode.Uri.joinPath(this.folder, 'samples', `${hash.toString(16)}.json`);
  }
}
