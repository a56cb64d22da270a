import { CheckCheck, Clock, Layers, Plus } from 'lucide-react';
import type { NodeSummary, Overview } from '../../wire/lists.ts';
import { nodePath } from '../client/router.ts';
import { useSession, useType } from '../client/session.ts';
import { useApi } from '../client/use-api.ts';
import { StepBadge } from '../kit/badge.tsx';
import { Link, LinkButton } from '../kit/button.tsx';
import { formatAgo, formatCount } from '../kit/format.ts';
import { NodeLabel } from '../kit/node-label.tsx';
import { Page, Section } from '../kit/page.tsx';
import { Empty, Loaded } from '../kit/states.tsx';
import './home.css';

/** The types with their counts, the drafts that wait, and what changed last. */
export default function HomeScreen() {
  const overview = useApi<Overview>('home');
  return (
    <Page title="Home">
      <Loaded from={overview}>
        {(data) => (data.counts.length > 0 ? <Summary {...data} /> : <NoTypes />)}
      </Loaded>
    </Page>
  );
}

function Summary({ counts, drafts, recent }: Overview) {
  return (
    <div className="home">
      <ul className="home-types" aria-label="Types">
        {counts.map((count) => (
          <TypeCard key={count.type} {...count} />
        ))}
      </ul>
      <Section title="Drafts waiting">
        <div className="home-nodes">
          {drafts.map((node) => (
            <NodeRow key={node.id} node={node} />
          ))}
          {drafts.length === 0 && (
            <Empty icon={CheckCheck} title="No drafts">
              Everything is published.
            </Empty>
          )}
        </div>
      </Section>
      <Section title="Recently changed">
        <div className="home-nodes">
          {recent.map((node) => (
            <NodeRow key={node.id} node={node} />
          ))}
          {recent.length === 0 && (
            <Empty icon={Clock} title="No changes yet">
              What you and others save shows here.
            </Empty>
          )}
        </div>
      </Section>
    </div>
  );
}

function TypeCard({ type: name, total, drafts }: Overview['counts'][number]) {
  const type = useType(name);
  const label = type?.label ?? name;
  return (
    <li className="card">
      <Link className="row-link truncate" href={`/content/${name}`}>
        {label}
      </Link>
      {type?.rights.create && (
        <LinkButton
          variant="quiet"
          size="small"
          className="icon-only"
          icon={Plus}
          aria-label={`New ${label}`}
          href={`/content/${name}/new`}
        />
      )}
      <p>
        <strong>{formatCount(total)}</strong>
        {drafts > 0 && <small className="muted">{formatCount(drafts, 'draft')}</small>}
      </p>
    </li>
  );
}

function NodeRow({ node }: { node: NodeSummary }) {
  const label = useType(node.type)?.label ?? node.type;
  return (
    <Link href={nodePath(node)}>
      <NodeLabel node={node}>{node.modified ? `${label} · ${formatAgo(node.modified)}` : label}</NodeLabel>
      <StepBadge step={node.draft ?? node.step} />
    </Link>
  );
}

function NoTypes() {
  const { user, mayCode } = useSession();
  const action = mayCode && (
    <LinkButton variant="primary" href="/structure">
      Make a type
    </LinkButton>
  );
  return (
    <Empty
      icon={Layers}
      title={user.isAdmin ? 'This site has no types yet' : 'No content to edit'}
      action={action}
    >
      {user.isAdmin
        ? 'A type, such as Post or Product, says which fields its content has.'
        : 'The menu has what you can work on.'}
    </Empty>
  );
}
