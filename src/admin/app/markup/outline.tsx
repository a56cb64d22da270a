import type { EditorView } from '@codemirror/view';
import {
  ArrowUpRight,
  Brackets,
  ChevronRight,
  Code,
  Component,
  LayoutTemplate,
  Repeat,
  Split,
  Type,
} from 'lucide-react';
import { type ReactNode, useState } from 'react';
import * as Aria from 'react-aria-components';
import type { OutlineNode } from '../../wire/markup.ts';
import { navigate } from '../client/router.ts';
import { Badge } from '../kit/badge.tsx';
import { IconButton } from '../kit/button.tsx';
import { Empty } from '../kit/states.tsx';
import { reveal } from '../source/problems.tsx';
import { editorPath } from './paths.ts';

const ICONS = {
  element: Code,
  text: Type,
  component: Component,
  template: LayoutTemplate,
  fragment: Brackets,
};

/** The element tree. Selecting a node shows it in the source. */
export function Outline({ nodes, view }: { nodes: OutlineNode[]; view: EditorView | null }) {
  const [closed, setClosed] = useState(new Set<string>());
  const byId = new Map<string, OutlineNode>();
  const itemsFor = (siblings: OutlineNode[], parent: string): ReactNode[] =>
    siblings.map((node, index) => {
      const id = `${parent}/${index}`;
      byId.set(id, node);
      return (
        <Aria.TreeItem key={id} id={id} textValue={node.label} className="markup-node">
          <Aria.TreeItemContent>
            <Row node={node} />
          </Aria.TreeItemContent>
          {itemsFor(node.children, id)}
        </Aria.TreeItem>
      );
    });
  const items = itemsFor(nodes, '');
  const select = ([id]: Aria.Selection): void => {
    const node = byId.get(String(id));
    if (node && view) reveal(view, node);
  };
  if (nodes.length === 0) return <Empty icon={Code} title="This file has no elements" />;
  return (
    <Aria.Tree
      aria-label="Elements"
      className="markup-tree"
      selectionMode="single"
      selectionBehavior="replace"
      onSelectionChange={select}
      expandedKeys={[...byId.keys()].filter((id) => !closed.has(id))}
      onExpandedChange={(open) => setClosed(new Set([...byId.keys()].filter((id) => !open.has(id))))}
    >
      {items}
    </Aria.Tree>
  );
}

function Row({ node: { kind, label, repeats, condition, uses, children } }: { node: OutlineNode }) {
  const Icon = ICONS[kind];
  return (
    <>
      {children.length > 0 ? (
        <Aria.Button slot="chevron" className="markup-chevron">
          <ChevronRight />
        </Aria.Button>
      ) : (
        <span className="markup-chevron" />
      )}
      <Icon className="muted" />
      <span className={kind === 'text' ? 'truncate muted' : 'markup-tag'}>{label}</span>
      {(kind === 'component' || kind === 'template') && <Badge tone="info">{kind}</Badge>}
      {repeats && (
        <Badge tone="success">
          <Repeat role="img" aria-label="repeats" />
          <span className="truncate">{repeats}</span>
        </Badge>
      )}
      {condition && (
        <Badge tone="warning">
          <Split />
          <span className="truncate">{condition}</span>
        </Badge>
      )}
      {uses && (
        <IconButton
          size="small"
          label={`Open ${label}`}
          icon={ArrowUpRight}
          onPress={() => navigate(editorPath(uses))}
        />
      )}
    </>
  );
}
