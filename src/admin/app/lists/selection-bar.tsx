import { Trash2, X } from 'lucide-react';
import { useState } from 'react';
import type { Row } from '../../wire/lists.ts';
import type { TypeInfo } from '../../wire/session.ts';
import { api } from '../client/api.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { confirm } from '../kit/confirm.tsx';
import { formatCount } from '../kit/format.ts';
import { toast, toastError } from '../kit/toast.tsx';

interface SelectionProps {
  type: TypeInfo;
  rows: Row[];
  onClear(): void;
  onDeleted(): void;
}

const NAMED = 5;

/** What can be done with the ticked rows. */
export function SelectionBar({ type, rows, onClear, onDeleted }: SelectionProps) {
  const [isPending, setPending] = useState(false);
  const remove = async (): Promise<void> => {
    const title = `Delete ${formatCount(rows.length, 'item')}?`;
    if (!(await confirm({ title, message: <Doomed rows={rows} />, action: 'Delete', isDanger: true })))
      return;
    setPending(true);
    try {
      const { deleted } = await api.delete<{ deleted: number }>(`lists/${type.name}`, {
        ids: rows.map(({ id }) => id),
      });
      toast(`Deleted ${formatCount(deleted, 'item')}.`);
      onClear();
      onDeleted();
    } catch (thrown) {
      toastError(thrown);
    }
    setPending(false);
  };
  return (
    <div className="list-selection">
      <span role="status">{formatCount(rows.length)} selected</span>
      <Button variant="danger" icon={Trash2} isPending={isPending} onPress={remove}>
        Delete
      </Button>
      <IconButton label="Clear the selection" icon={X} onPress={onClear} />
    </div>
  );
}

function Doomed({ rows }: { rows: Row[] }) {
  return (
    <div className="stack">
      <ul className="list-doomed">
        {rows.slice(0, NAMED).map(({ id, title }) => (
          <li key={id}>{title}</li>
        ))}
        {rows.length > NAMED && <li>and {formatCount(rows.length - NAMED)} more</li>}
      </ul>
      <p className="muted">Drafts, and whatever is set to be deleted along with these, go too.</p>
    </div>
  );
}
