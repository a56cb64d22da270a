import type { HeaderReader } from './header.ts';

const PIXELS_PER_UNIT = new Map(
  Object.entries({ '': 1, px: 1, pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, em: 16, ex: 8 }),
);

/** What a browser gives a drawing that states no size. */
const DEFAULT_SIZE = { width: 300, height: 150 };

export const svgReader: HeaderReader = {
  format: 'svg',
  signature: /^(\xef\xbb\xbf)?\s*<(\?xml|!--|!DOCTYPE\s+svg|(\w+:)?svg)/,
  read(bytes) {
    const text = bytes.toString('latin1').replace(/<!--.*?(-->|$)/gs, '');
    const tag = /<(?:\w+:)?svg(?=[\s/>])[^>]*/.exec(text)?.[0];
    if (!tag) return undefined;
    const [, , boxWidth = 0, boxHeight = 0] = attribute(tag, 'viewBox')
      .split(/[\s,]+/)
      .map(Number);
    const ratio = boxWidth > 0 && boxHeight > 0 ? boxWidth / boxHeight : undefined;
    let [width, height] = [pixels(attribute(tag, 'width')), pixels(attribute(tag, 'height'))];
    if (ratio) {
      width ??= height ? height * ratio : boxWidth;
      height ??= width / ratio;
    }
    return { width: whole(width ?? DEFAULT_SIZE.width), height: whole(height ?? DEFAULT_SIZE.height) };
  },
};

function attribute(tag: string, name: string): string {
  return new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1]?.trim() ?? '';
}

function pixels(length: string): number | undefined {
  const [, amount, unit = ''] = /^([\d.]+(?:e\d+)?)([a-z]*)$/.exec(length) ?? [];
  return Number(amount) * (PIXELS_PER_UNIT.get(unit) ?? 0) || undefined;
}

function whole(length: number): number {
  return Math.max(1, Math.round(length));
}
