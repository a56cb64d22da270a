import { useState } from 'react';
import type { NodeAccess } from '../../wire/access.ts';
import { api } from '../client/api.ts';
import { useAction } from '../client/use-action.ts';
import { useApi } from '../client/use-api.ts';
import { FormDialog } from '../kit/form-dialog.tsx';
import { Loaded, Notice } from '../kit/states.tsx';
import { Tabs } from '../kit/tabs.tsx';
import { toast } from '../kit/toast.tsx';
import { AccessForm } from './access-form.tsx';
import { Why } from './why.tsx';

/** Who has access to a node, to look at and to change, and why someone can or cannot see it. */
export function AccessDialog({ id, onSaved, onClose }: { id: string; onSaved?(): void; onClose(): void }) {
  const saved = useApi<NodeAccess>(`access/${id}`);
  const [changes, setChanges] = useState<Partial<NodeAccess>>({});
  const isChanged = Object.keys(changes).length > 0;
  const save = async (): Promise<void> => {
    const { owner, grants, ...rest } = changes;
    await api.patch(`access/${id}`, {
      ...rest,
      ...(owner !== undefined && { owner: owner?.id ?? null }),
      // Rows that were not touched are the very ones that were loaded.
      grants: grants
        ?.filter((grant) => !saved.data?.grants.includes(grant))
        .map(({ principal, allowed }) => ({ id: principal.id, allowed })),
    });
    toast('Access saved');
    onSaved?.();
  };
  const settings = (access: NodeAccess) => (
    <div className="stack">
      {!access.may.share && <Notice>You may not share this, so some settings are locked.</Notice>}
      <AccessForm
        access={{ ...access, ...changes }}
        onChange={(more) => setChanges({ ...changes, ...more })}
      />
    </div>
  );
  const why = (
    <div className="stack">
      {isChanged && <Notice>Your changes do not count here until you save them.</Notice>}
      <Why id={id} />
    </div>
  );
  const title = saved.data ? `Access to “${saved.data.title}”` : 'Access';
  return (
    <FormDialog
      title={title}
      verb={isChanged ? 'Save' : undefined}
      action={useAction()}
      hasChanges={isChanged}
      onSubmit={save}
      onClose={onClose}
    >
      <Loaded from={saved}>
        {(access) => (
          <Tabs
            label="Access"
            tabs={[
              { id: 'settings', label: 'Settings', content: settings(access) },
              { id: 'why', label: 'Who can see this, and why', content: why },
            ]}
          />
        )}
      </Loaded>
    </FormDialog>
  );
}
