import * as vscode from 'vscode';

/** A JSON file that a window closed at any moment leaves whole, and that is never written over unread. */
export class SafeFile {
  /** The editor's rename deletes its target first, so for a moment this is the only copy. */
  private readonly next: vscode.Uri;

  constructor(private readonly file: vscode.Uri) {
    this.next = file.with({ path: `${file.path}.new` });
  }

  /** Undefined if there is none. One that cannot be read is set aside, and the user is told where. */
  async read(): Promise<string | undefined> {
    const [newer, older] = [await readJson(this.next), await readJson(this.file)];
    if (older === 'broken') await this.setAside();
    // A whole next version is that of a save which was cut short. Half of one is worth nothing.
    if (typeof newer !== 'object') return typeof older === 'object' ? older.text : undefined;
    await vscode.workspace.fs.rename(this.next, this.file, { overwrite: true });
    return newer.text;
  }

  async write(text: string): Promise<void> {
    await vscode.workspace.fs.writeFile(this.next, new TextEncoder().encode(text));
    await vscode.workspace.fs.rename(this.next, this.file, { overwrite: true });
  }

  private async setAside(): Promise<void> {
    const kept = this.file.with({ path: `${this.file.path}.${Date.now()}.broken` });
    await vscode.workspace.fs.rename(this.file, kept);
    void vscode.window.showWarningMessage(
      `The tester's samples for this file could not be read. They are kept in ${kept.fsPath}.`,
    );
  }
}

async function readJson(file: vscode.Uri): Promise<{ text: string } | 'missing' | 'broken'> {
  try {
    const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(file));
    JSON.parse(text);
    return { text };
  } catch (error) {
    return error instanceof vscode.FileSystemError && error.code === 'FileNotFound' ? 'missing' : 'broken';
  }
}
