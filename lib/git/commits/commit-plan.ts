export interface Signature {
  name: string;
  email: string;
  seconds: number;
}

/** New content, the id of a blob that the repository has, or null to delete the file. */
export type FileChange = Buffer | string | null;

/** A commit to write. Writing it moves no ref. */
export interface CommitPlan {
  /** The tree that the changes apply to; undefined for an empty one. */
  base: string | undefined;
  changes: ReadonlyMap<string, FileChange>;
  parents: readonly string[];
  signature: Signature;
  message: string;
}
