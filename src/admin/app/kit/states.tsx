import {
  CircleAlert,
  CircleCheck,
  Inbox,
  Info,
  LoaderCircle,
  type LucideIcon,
  TriangleAlert,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { ApiError, messageOf } from '../client/api.ts';
import type { Resource } from '../client/use-api.ts';
import { Button } from './button.tsx';

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

interface EmptyProps {
  icon?: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

/** Stands where there is nothing yet, and says what to do. */
export function Empty({ icon: Icon = Inbox, title, action, children }: EmptyProps) {
  return (
    <div className="empty">
      <Icon />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

/** Stands in place of something that failed to load. */
export function ErrorState({ error, onRetry }: { error: unknown; onRetry?(): void }) {
  const action = onRetry && <Button onPress={onRetry}>Try again</Button>;
  return (
    <div role="alert">
      <Empty icon={CircleAlert} title={messageOf(error)} action={action}>
        {error instanceof ApiError && error.hint}
      </Empty>
    </div>
  );
}

/** Appears only if the wait is long enough to notice. */
export function Spinner() {
  return (
    <div className="spinner" role="status" aria-label="Loading">
      <LoaderCircle className="spin" />
    </div>
  );
}

/** Shows a resource's data, its failure, or that it is on its way. */
export function Loaded<Data>({ from, children }: { from: Resource<Data>; children(data: Data): ReactNode }) {
  if (from.error) return <ErrorState error={from.error} onRetry={from.reload} />;
  return from.data === undefined ? <Spinner /> : children(from.data);
}

/** A message within a page or dialog. */
export function Notice({ tone = 'info', children }: { tone?: keyof typeof ICONS; children: ReactNode }) {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon />
      <div>{children}</div>
    </div>
  );
}
