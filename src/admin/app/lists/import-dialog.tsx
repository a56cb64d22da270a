import { FileUp } from 'lucide-react';
import { useState } from 'react';
import { FileTrigger } from 'react-aria-components';
import type { TypeInfo } from '../../wire/session.ts';
import { api } from '../client/api.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { formatCount } from '../kit/format.ts';
import { Notice } from '../kit/states.tsx';
import { Failure, useAttempt } from '../structure/edit/failure.tsx';

interface ImportProps {
  type: TypeInfo;
  onImported(): void;
}

/** The answer of the CSV endpoint. */
interface Imported {
  result_count: number;
  info?: { warnings: string[] };
}

/** Opens the dialog that makes nodes of the rows of a table. */
export function ImportButton(props: ImportProps) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={FileUp} onPress={() => setOpen(true)}>
        Import
      </Button>
      {isOpen && <ImportDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function ImportDialog({ type, onImported, onClose }: ImportProps & { onClose(): void }) {
  const [done, setDone] = useState<Imported>();
  const { run, error, isPending } = useAttempt();
  const send = async (file: File): Promise<void> => {
    setDone(undefined);
    // The bytes go as they are, as only the server knows their encoding and separator.
    setDone(await api.post<Imported>(`/structr/csv/${type.name}`, file));
    onImported();
  };
  return (
    <Dialog title="Import a table" footer={<Button onPress={onClose}>Close</Button>} onClose={onClose}>
      <p>
        Choose a CSV file whose headings name the fields of {type.label}. Each row makes one entry, or updates
        the one whose id it has. If a row has a mistake, nothing is saved.
      </p>
      <div className="row">
        <FileTrigger
          acceptedFileTypes={['.csv', '.tsv', '.txt']}
          onSelect={(files) => files?.[0] && run(() => send(files[0] as File))}
        >
          <Button variant="primary" icon={FileUp} isPending={isPending}>
            Choose a file
          </Button>
        </FileTrigger>
      </div>
      {done && <Notice tone="success">Imported {formatCount(done.result_count, 'row')}.</Notice>}
      {done?.info?.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          In {warning}.
        </Notice>
      ))}
      <Failure error={error} />
    </Dialog>
  );
}
