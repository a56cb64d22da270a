import { Maximize, Network, ZoomIn, ZoomOut } from 'lucide-react';
import { type MouseEvent, useMemo, useState } from 'react';
import type { TypeView } from '../../../wire/structure.ts';
import { hrefOf, navigate } from '../../client/router.ts';
import { IconButton, Link } from '../../kit/button.tsx';
import { Segmented } from '../../kit/choice.tsx';
import { Empty } from '../../kit/states.tsx';
import { hrefOfPath } from '../paths.ts';
import { useWorkbench } from '../workbench.ts';
import { type Edge, graphOf } from './edges.ts';
import { type Box, draw, HEADER, PADDING, ROW } from './layout.ts';
import { useCamera } from './use-camera.ts';
import './diagram.css';

interface GraphProps {
  types: TypeView[];
  edges: Edge[];
}

/** The types and their links, as a picture or as a list. */
export default function Diagram() {
  const { structure } = useWorkbench();
  const graph = useMemo(() => graphOf(structure), [structure]);
  const [form, setForm] = useState('picture');
  if (graph.types.length === 0) {
    return (
      <Empty icon={Network} title="No types yet">
        A type says what one kind of content holds. Start with “New type”.
      </Empty>
    );
  }
  const options = [
    { value: 'picture', label: 'Picture' },
    { value: 'list', label: 'List' },
  ];
  return (
    <>
      <Segmented label="Show as" value={form} onChange={setForm} options={options} />
      {form === 'picture' ? <Picture {...graph} /> : <List {...graph} />}
    </>
  );
}

function Picture({ types, edges }: GraphProps) {
  const { width, height, boxes, lines } = useMemo(() => draw(types, edges), [types, edges]);
  const { frame, transform, zoomBy, reset } = useCamera();
  return (
    <div className="diagram" {...frame}>
      {/* biome-ignore lint/a11y/useSemanticElements: a picture with links in it has no element of its own */}
      <svg
        role="group"
        aria-label="Diagram of the types. Arrow keys pan, plus and minus zoom."
        viewBox={`0 0 ${width} ${height}`}
        style={{ transform, maxWidth: width * 1.15, maxHeight: height * 1.15 }}
      >
        <marker
          id="diagram-arrow"
          viewBox="0 0 10 10"
          refX="9"
          refY="5"
          markerWidth="7"
          markerHeight="7"
          orient="auto"
        >
          <path d="M0,1 L10,5 L0,9 z" />
        </marker>
        {lines.map(({ id, kind, path }) => (
          <path key={id} className={`diagram-line ${kind}`} d={path} markerEnd="url(#diagram-arrow)" />
        ))}
        {lines.map(({ id, x, y, label }) => (
          <text key={id} className="diagram-label" x={x} y={y}>
            {label}
          </text>
        ))}
        {boxes.map((box) => (
          <TypeBox key={box.type.path} box={box} />
        ))}
      </svg>
      <div className="diagram-tools">
        <IconButton label="Zoom in" icon={ZoomIn} onPress={() => zoomBy(1.4)} />
        <IconButton label="Zoom out" icon={ZoomOut} onPress={() => zoomBy(1 / 1.4)} />
        <IconButton label="Show all" icon={Maximize} onPress={reset} />
      </div>
    </div>
  );
}

function TypeBox({ box: { type, rows, x, y, width, height } }: { box: Box }) {
  const to = hrefOfPath(type.path);
  const open = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    void navigate(to);
  };
  return (
    <a
      href={hrefOf(to)}
      className={`diagram-type ${type.source}`}
      onClick={open}
      onDragStart={(event) => event.preventDefault()}
    >
      <g transform={`translate(${x - width / 2} ${y - height / 2})`}>
        <rect width={width} height={height} rx={8} />
        <text className="diagram-name" x={PADDING} y={HEADER / 2}>
          {type.path}
        </text>
        {rows.length > 0 && <line x2={width} y1={HEADER} y2={HEADER} />}
        {rows.map(([name, kind], at) => (
          <text key={name} x={PADDING} y={HEADER + PADDING / 2 + (at + 0.5) * ROW}>
            {name}
            <tspan x={width - PADDING}>{kind}</tspan>
          </text>
        ))}
      </g>
    </a>
  );
}

function List({ types, edges }: GraphProps) {
  return (
    <ul className="diagram-list" aria-label="Types">
      {types.map(({ path }) => (
        <li key={path} className="card">
          <h3>
            <Link href={hrefOfPath(path)}>{path}</Link>
          </h3>
          {edges
            .filter(({ from }) => from === path)
            .map(({ phrase, to }) => (
              <p key={phrase + to}>
                {phrase} <Link href={hrefOfPath(to)}>{to}</Link>
              </p>
            ))}
          <Incoming edges={edges.filter(({ to, from }) => to === path && from !== path)} />
        </li>
      ))}
    </ul>
  );
}

function Incoming({ edges }: { edges: Edge[] }) {
  const names = [...new Set(edges.map(({ from }) => from))];
  return names.length > 0 && <p className="muted">Reached from {names.join(', ')}</p>;
}
