import { CorbelError } from '../../problems/error.ts';
import type { PropertyType } from './property-type.ts';

/** The box that a thumbnail fits into, or fills if it is cropped. */
export interface ThumbnailBox {
  width: number;
  height: number;
  crop: boolean;
}

export const thumbnailType: PropertyType = {
  name: 'Thumbnail',
  isComputed: true,
  bind({ format }) {
    parseThumbnailBox(format);
    return { parse: (input) => input };
  },
};

/** Reads `"w, h"`, `"w, h, crop"`, or Structr's `"w, h, true"`. */
export function parseThumbnailBox(format = ''): ThumbnailBox {
  const [, width, height, crop = ''] =
    /^\s*([1-9]\d{0,3})\s*,\s*([1-9]\d{0,3})\s*(?:,\s*(crop|true|false)\s*)?$/i.exec(format) ?? [];
  if (width) return { width: Number(width), height: Number(height), crop: /crop|true/i.test(crop) };
  throw new CorbelError('bad-format', `"${format}" is not a thumbnail size`, {
    hint: 'Write format: "400, 300" or "400, 300, crop", with sides from 1 to 9999.',
  });
}
