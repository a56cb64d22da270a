import { FileUp } from 'lucide-react';
import { useState } from 'react';
import { FileTrigger } from 'react-aria-components';
import type { Imported } from '../../../wire/structure.ts';
import { api } from '../../client/api.ts';
import { base64Of } from '../../client/base64.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { Notice } from '../../kit/states.tsx';
import { Failure, Findings, useAttempt } from '../edit/failure.tsx';
import { useWorkbench } from '../workbench.ts';

/** Reads an exported file, and leads to the preview of what it would change. */
export function ImportDialog() {
  const { show, change } = useWorkbench();
  const [plan, setPlan] = useState<Imported & { file: string }>();
  const { run, error, isPending } = useAttempt();
  const read = async (file: File): Promise<void> => {
    setPlan(undefined);
    const imported = await api.post<Imported>('structure/import', {
      file: file.name,
      bytes: await base64Of(file),
    });
    setPlan({ ...imported, file: file.name });
  };
  const proceed = async ({ file, operations, types }: Imported & { file: string }): Promise<void> => {
    const wanted = {
      title: `Import ${file}`,
      operations,
      done: `Imported ${file}`,
      review: true,
      open: types[0],
    };
    if (await change(wanted)) show(null);
  };
  const footer = (
    <>
      <Button onPress={() => show(null)}>Cancel</Button>
      <Button
        variant="primary"
        isDisabled={!plan?.operations.length}
        isPending={isPending}
        onPress={() => plan && run(() => proceed(plan))}
      >
        Preview the changes
      </Button>
    </>
  );
  return (
    <Dialog title="Import types" footer={footer} onClose={() => show(null)}>
      <p>
        Choose fleXive’s XML, Structr’s schema.json or an exported script. A type of the same name is updated.
      </p>
      <div className="row">
        <FileTrigger onSelect={(files) => files?.[0] && run(() => read(files[0] as File))}>
          <Button icon={FileUp}>Choose a file</Button>
        </FileTrigger>
        <span className="muted">{plan?.file}</span>
      </div>
      {plan && !plan.problems.some(({ level }) => level === 'error') && (
        <Notice tone="success">
          It has {plan.types.join(', ') || 'no types'}.
          {plan.operations.length === 0 && ' The schema is like this already.'}
        </Notice>
      )}
      <Findings problems={plan?.problems ?? []} />
      <Failure error={error} />
    </Dialog>
  );
}
