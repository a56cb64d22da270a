import { ChevronRight, History, Undo2 } from 'lucide-react';
import { useState } from 'react';
import type { FieldChange, NodeHistory, Restored, Version } from '../../wire/history.ts';
import { api } from '../client/api.ts';
import { useApi } from '../client/use-api.ts';
import { Badge } from '../kit/badge.tsx';
import { Button } from '../kit/button.tsx';
import { confirm } from '../kit/confirm.tsx';
import { DiffView } from '../kit/diff-view.tsx';
import { formatAgo, formatTime } from '../kit/format.ts';
import { Empty, Loaded } from '../kit/states.tsx';
import { toast, toastError } from '../kit/toast.tsx';
import './history.css';

interface PanelProps {
  id: string;
  /** The history is loaded again whenever this changes. */
  revision?: string | number | null;
  /** Whether a form has changes that going back would replace. */
  isDirty?: boolean;
  onRestored?(): void;
}

const STEP = 10;

/** The versions of a node, each with what it changed and a way back to it. */
export function HistoryPanel({ id, revision, isDirty, onRestored }: PanelProps) {
  const [limit, setLimit] = useState(STEP);
  const query = new URLSearchParams({ limit: String(limit), revision: String(revision ?? '') });
  const history = useApi<NodeHistory>(`history/${id}?${query}`);
  const restore = async (version: Version): Promise<void> => {
    if (!(await askToRestore(version, !!isDirty))) return;
    const { isDraft, incomplete } = await api.post<Restored>(`history/${id}/${version.id}`);
    toast(isDraft ? 'Restored into the draft' : 'Restored');
    if (incomplete.length > 0)
      toastError(`Links to what has been deleted since are left out: ${incomplete.join(', ')}`);
    history.reload();
    onRestored?.();
  };
  return (
    <Loaded from={history}>
      {({ source, versions, hasMore }) =>
        versions.length === 0 ? (
          <Empty icon={History} title="No history">
            {!source && 'It is kept in a git repository, or where the changelog is switched on.'}
          </Empty>
        ) : (
          <div className="history">
            {versions.map((version, index) => (
              <Entry
                key={version.id}
                version={version}
                onRestore={index > 0 ? () => restore(version).catch(toastError) : undefined}
              />
            ))}
            {hasMore && (
              <Button isPending={history.isLoading} onPress={() => setLimit(limit + STEP)}>
                Show earlier versions
              </Button>
            )}
          </div>
        )
      }
    </Loaded>
  );
}

/** The present version is the one that there is no going back to. */
function Entry({ version, onRestore }: { version: Version; onRestore: (() => void) | undefined }) {
  const { id, time, author, message, isFirst, changes } = version;
  const [isOpen, setOpen] = useState(!onRestore);
  const fields = [...new Set(changes.map(({ label }) => label))].join(', ');
  return (
    <details
      className="history-entry"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        <ChevronRight />
        <span className="node-words grow">
          <strong className="truncate">{isFirst ? 'First version' : fields}</strong>
          <small className="muted">
            {time ? (
              <time dateTime={time} title={formatTime(time)}>
                {formatAgo(time)}
              </time>
            ) : (
              'Not committed yet'
            )}
            {author && ` · ${author}`}
          </small>
        </span>
        {!onRestore && <Badge>Current</Badge>}
      </summary>
      {isOpen && (
        <div className="history-changes">
          <div className="row">
            <small className="muted grow">
              {id && id.length >= 40 && <code>{id.slice(0, 7)}</code>}
              {message && ` · ${message}`}
            </small>
            {onRestore && (
              <Button size="small" icon={Undo2} onPress={onRestore}>
                Restore this version
              </Button>
            )}
          </div>
          {changes.map((change) => (
            <DiffView
              key={`${change.key} ${change.locale}`}
              title={titleOf(change)}
              before={change.before}
              after={change.after}
            />
          ))}
        </div>
      )}
    </details>
  );
}

function titleOf({ label, locale }: FieldChange): string {
  return locale ? `${label} (${locale})` : label;
}

function askToRestore({ time }: Version, isDirty: boolean): Promise<boolean> {
  const effect = `The fields get the values of ${formatTime(time ?? 0)}, as a new change. The address and who sees it stay as they are.`;
  return confirm({
    title: 'Restore this version?',
    message: isDirty ? `${effect} What you have typed and not saved will be lost.` : effect,
    action: 'Restore',
    isDanger: isDirty,
  });
}
