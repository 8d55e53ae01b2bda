export interface FileInfo {
  path: string;
  size: number;
  mtime: number;
  /** Changes whenever the file does. */
  stamp: string;
  readOnly?: boolean;
  /** It is only in the cloud, so it can be neither read nor written. */
  isAway?: boolean;
}
