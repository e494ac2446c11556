export interface Entry {
  name: string;
  /** False for a link to a folder, which could lead in a circle. */
  isFolder: boolean;
}

/** A folder, on a disk or in the editor's file system. */
export interface Folder {
  /** None if the folder cannot be listed. */
  entries(): Promise<readonly Entry[]>;
  /** Undefined if the file cannot be read. */
  read(name: string): Promise<string | undefined>;
  child(name: string): this;
  /** An entry's path, as the user would write it. */
  pathOf(name: string): string;
}
