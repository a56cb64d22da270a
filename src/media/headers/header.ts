/** A size in pixels. */
export interface Size {
  width: number;
  height: number;
}

/** What the header of an image says. The size is that of the stored pixels, before they are turned upright. */
export interface Header extends Size {
  /** The EXIF orientation, from 1 to 8. */
  orientation?: number | undefined;
  isAnimated?: boolean;
}

/** How to tell and measure one file format. */
export interface HeaderReader {
  format: 'jpeg' | 'png' | 'gif' | 'webp' | 'avif' | 'tiff' | 'svg';
  /** Tested on the first bytes of a file, read as Latin-1. */
  signature: RegExp;
  /** Gives undefined, or throws a `RangeError`, if the header is damaged. */
  read(bytes: Buffer): Header | undefined;
}
