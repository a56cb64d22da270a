import { Graph, layout, type Point } from '@dagrejs/dagre';
import type { TypeView } from '../../../wire/structure.ts';
import { typeLabel } from '../tree/outline.ts';
import type { Edge } from './edges.ts';

/** Sizes in the diagram's own units. Its text has a fixed pitch, so that it needs no measuring. */
export const [HEADER, ROW, PADDING] = [32, 19, 12];
const PITCH = 7.3;
const MOST_ROWS = 7;

/** A type's box. `x` and `y` are its centre. */
export interface Box extends Point {
  type: TypeView;
  rows: [name: string, type: string][];
  width: number;
  height: number;
}

/** Types and lines in their places. */
export interface Drawing {
  width: number;
  height: number;
  boxes: Box[];
  lines: (Edge & Point & { id: string; path: string })[];
}

/** Lays types out in layers, so that few lines cross. */
export function draw(types: TypeView[], edges: Edge[]): Drawing {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ rankdir: 'TB', nodesep: 36, ranksep: 64, edgesep: 24, marginx: 24, marginy: 24 });
  // The layout writes the positions into the objects that it is given.
  const boxes = types.map(boxOf);
  const labels = edges.map((edge) => ({
    edge,
    width: edge.label.length * PITCH,
    height: ROW,
    labelpos: 'c',
    x: 0,
    y: 0,
    points: [] as Point[],
  }));
  for (const box of boxes) graph.setNode(box.type.path, box);
  for (const [at, label] of labels.entries())
    graph.setEdge(label.edge.from, label.edge.to, label, String(at));
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  const lines = labels.map(({ edge, x, y, points }, at) => ({
    ...edge,
    x,
    y,
    id: String(at),
    path: curve(points),
  }));
  return { width, height, boxes, lines };
}

function boxOf(type: TypeView): Box {
  const all = type.properties
    .filter(({ origin, kind }) => origin === 'own' && kind !== 'link')
    .map((member): Box['rows'][number] => [member.alias, typeLabel(member)]);
  const rows = all.slice(0, all.length > MOST_ROWS ? MOST_ROWS - 1 : MOST_ROWS);
  if (rows.length < all.length) rows.push([`${all.length - rows.length} more`, '']);
  const letters = Math.max(12, type.path.length * 1.15, ...rows.map((row) => row.join('  ').length));
  const height = HEADER + (rows.length > 0 ? rows.length * ROW + PADDING : 0);
  return { type, rows, width: letters * PITCH + 2 * PADDING, height, x: 0, y: 0 };
}

/** A path from the first point to the last, which bends round the others. */
function curve(points: Point[]): string {
  return points
    .map(({ x, y }, at) => {
      const next = points[at + 1];
      if (at === 0 || !next) return `${at === 0 ? 'M' : 'L'}${x},${y}`;
      return `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
    })
    .join(' ');
}
