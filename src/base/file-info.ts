export interface FileInfo {
  path: string;
  size: number;
  mtime: number;
  /** Changes whenever the file does. */
  stamp: string;
  readOnly?: boolean;
}
