import type { NodeSummary } from './lists.ts';

/** Who sees a file by its flags alone. */
export type Visibility = 'public' | 'members' | 'private';

/** A file or folder. */
export interface FileEntry extends NodeSummary {
  name: string;
  /** From `/`, without the site's base and not encoded. */
  path: string;
  isFolder: boolean;
  /** Where a file is served. */
  url: string | null;
  /** The URL of an image's middle size. */
  preview: string | null;
  size: number | null;
  contentType: string | null;
  width: number | null;
  height: number | null;
  /** By locale. Null for what is no image. */
  alt: Record<string, string> | null;
  visibility: Visibility;
  /** Whether it is kept in the store, and so not in the project's folder. */
  isStored: boolean;
  /** Whether a static build leaves it out, as it could run scripts. */
  isWithheld: boolean;
  may: { write: boolean; delete: boolean; share: boolean };
}

/** The answer to `GET /admin/api/files`. */
export interface FolderPage {
  entries: FileEntry[];
  total: number;
  page: number;
  size: number;
  mayUpload: boolean;
  mayAddFolder: boolean;
}

/** One place where a file is used. A `link` follows a move of the file, while `text` names its path. */
export interface FileUse {
  kind: 'link' | 'text';
  title: string;
  /** The property, or the kind of source, such as `Page`. */
  where: string;
  /** Set if the admin has an editor for it. */
  node: { type: string; id: string } | null;
}

/** The first uses of a file, or of all in a folder, that the viewer may read. */
export interface FileUses {
  uses: FileUse[];
  total: number;
}
