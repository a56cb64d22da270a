import { useState } from 'react';
import type { NodeForm, Uses } from '../../wire/form.ts';
import { api, messageOf } from '../client/api.ts';
import { useApi } from '../client/use-api.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { formatCount } from '../kit/format.ts';
import { NodeLabel } from '../kit/node-label.tsx';
import { Loaded, Notice } from '../kit/states.tsx';
import { toast } from '../kit/toast.tsx';

/** Asks before deleting, and shows what links to the node and what goes with it. */
export function DeleteDialog({
  form,
  onClose,
  onDeleted,
}: {
  form: NodeForm;
  onClose(): void;
  onDeleted(): void;
}) {
  const uses = useApi<Uses>(`nodes/${form.id}/uses`);
  const [state, setState] = useState<{ isPending?: boolean; error?: unknown }>({});
  const remove = async (): Promise<void> => {
    setState({ isPending: true });
    try {
      await api.delete(`nodes/${form.id}`);
      toast('Deleted');
      onDeleted();
    } catch (error) {
      setState({ error });
    }
  };
  const footer = (
    <>
      <Button autoFocus onPress={onClose}>
        Cancel
      </Button>
      <Button variant="danger" isDisabled={!uses.data} isPending={state.isPending} onPress={remove}>
        Delete
      </Button>
    </>
  );
  return (
    <Dialog role="alertdialog" title={`Delete “${form.title}”?`} footer={footer} onClose={onClose}>
      {!!state.error && <Notice tone="danger">{messageOf(state.error)}</Notice>}
      <Loaded from={uses}>
        {({ linking, deleted }) => (
          <>
            <p>
              {form.standing.isBesideLive
                ? 'The live version and its draft go for good.'
                : 'It goes for good.'}
              {linking.total + deleted.total === 0 && ' Nothing that you can see links to it.'}
            </p>
            <Nodes title="These are deleted with it" {...deleted} />
            <Nodes title="These lose their link to it" {...linking} />
          </>
        )}
      </Loaded>
    </Dialog>
  );
}

function Nodes({ title, nodes, total }: Uses['linking'] & { title: string }) {
  if (total === 0) return null;
  return (
    <section className="section">
      <h3>{title}</h3>
      {nodes.map((node) => (
        <NodeLabel key={node.id} node={node}>
          {node.type}
        </NodeLabel>
      ))}
      {total > nodes.length && <p className="muted">And {formatCount(total - nodes.length)} more.</p>}
    </section>
  );
}
