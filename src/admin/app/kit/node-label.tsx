import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NodeSummary } from '../../wire/lists.ts';
import { StepBadge } from './badge.tsx';

/** A node's small picture, or a blank of the same size. */
export function Thumbnail({ url }: { url: string | null }) {
  return <span className="thumbnail">{url ? <img src={url} alt="" loading="lazy" /> : <FileText />}</span>;
}

/** A node's picture and title, over its path or slug. Children stand in place of that second line. */
export function NodeLabel({ node, children = node.detail }: { node: NodeSummary; children?: ReactNode }) {
  return (
    <span className="node-label">
      <Thumbnail url={node.thumbnail} />
      <span className="node-words">
        <span className="truncate">{node.title}</span>
        {children && <small className="truncate muted">{children}</small>}
      </span>
    </span>
  );
}

/** A node's step, and that of the draft beside it. */
export function NodeSteps({ node }: { node: NodeSummary }) {
  return (
    <span className="node-steps">
      <StepBadge step={node.step} />
      {node.draft && <StepBadge step={node.draft} />}
    </span>
  );
}
