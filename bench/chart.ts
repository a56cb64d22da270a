import type { Figure } from './part.ts';
import { formatNumber } from './report.ts';

const [WIDTH, LABELS, LONGEST_BAR, TOP, ROW] = [720, 200, 440, 48, 34];

const STYLE = `text { font: 14px system-ui, sans-serif; fill: #1f2328 }
rect { fill: #9aa4af } .ours { fill: #b4532a } .title { font-weight: 600 }
@media (prefers-color-scheme: dark) { text { fill: #e6edf3 } rect { fill: #636e7b } .ours { fill: #e8875b } }`;

/** A bar for each time, the shortest first, as SVG. */
export function chart(title: string, figures: Figure[]): string {
  const longest = Math.max(...figures.map(({ value }) => value));
  const bars = figures
    .toSorted((a, b) => a.value - b.value)
    .flatMap(({ name, value }, index) => {
      const [y, width] = [TOP + index * ROW, Math.round((value / longest) * LONGEST_BAR)];
      const kind = /corbel/i.test(name) ? ' class="ours"' : '';
      return [
        `<text x="${LABELS - 10}" y="${y + 17}" text-anchor="end">${name}</text>`,
        `<rect${kind} x="${LABELS}" y="${y}" width="${width}" height="24" rx="3"/>`,
        `<text x="${LABELS + width + 8}" y="${y + 17}">${formatNumber(value / 1000)} s</text>`,
      ];
    });
  const height = TOP + figures.length * ROW;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}</style>`,
    `<text class="title" x="${LABELS}" y="26">${title}</text>`,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
