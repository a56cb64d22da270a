import { useState } from 'react';
import type { FileEntry, FileUses } from '../../wire/files.ts';
import { api } from '../client/api.ts';
import { useAction } from '../client/use-action.ts';
import { useApi } from '../client/use-api.ts';
import { TextField } from '../kit/field.tsx';
import { FormDialog } from '../kit/form-dialog.tsx';
import { formatCount } from '../kit/format.ts';
import { Select } from '../kit/select.tsx';
import { Loaded, Notice } from '../kit/states.tsx';
import { toast } from '../kit/toast.tsx';
import { UseList } from './file-uses.tsx';

/** What every dialog about one file or folder takes. */
export interface EntryDialogProps {
  entry: FileEntry;
  onChanged(): void;
  onClose(): void;
}

/** Asks for the name of a new folder. */
export function NewFolderDialog({
  folder,
  onChanged,
  onClose,
}: Omit<EntryDialogProps, 'entry'> & { folder: string }) {
  const [name, setName] = useState('');
  const create = () => api.post('files/folders', { folder, name: name.trim() }).then(onChanged);
  return (
    <FormDialog
      title="New folder"
      verb="Create"
      size="small"
      action={useAction()}
      onSubmit={create}
      onClose={onClose}
    >
      <TextField label="Name" autoFocus value={name} onChange={setName} />
    </FormDialog>
  );
}

/** Gives a file or folder another name or place, and warns of texts that name its path. */
export function MoveDialog({ entry, onChanged, onClose }: EntryDialogProps) {
  const [name, setName] = useState(entry.name);
  const present = entry.path.slice(0, entry.path.lastIndexOf('/')) || '/';
  const [folder, setFolder] = useState(present);
  const folders = useApi<string[]>('files/folders').data ?? [];
  const texts =
    useApi<FileUses>(`files/${entry.id}/uses`).data?.uses.filter(({ kind }) => kind === 'text') ?? [];
  const options = ['/', ...folders]
    .filter((path) => !`${path}/`.startsWith(`${entry.path}/`))
    .map((path) => ({ value: path, label: path === '/' ? 'Files (top)' : path }));
  const move = () =>
    api
      .patch(`files/${entry.id}`, { name: name.trim(), ...(folder !== present && { folder }) })
      .then(onChanged);
  return (
    <FormDialog
      title={`Rename or move ${entry.name}`}
      verb="Save"
      action={useAction()}
      onSubmit={move}
      onClose={onClose}
    >
      <TextField label="Name" autoFocus value={name} onChange={setName} />
      <Select label="Folder" value={folder} onChange={setFolder} options={options} />
      {texts.length > 0 && (
        <>
          <Notice tone="warning">
            These texts name the present path. You will have to change it there yourself.
          </Notice>
          <UseList uses={texts} />
        </>
      )}
    </FormDialog>
  );
}

/** Deletes a file or folder, after showing where it is used. */
export function DeleteDialog({ entry, onChanged, onClose }: EntryDialogProps) {
  const uses = useApi<FileUses>(`files/${entry.id}/uses`);
  const isUsed = !!uses.data?.total;
  const remove = async (): Promise<void> => {
    // If it has come into use meanwhile, the server refuses, and the dialog then shows where.
    await api.delete(`files/${entry.id}${isUsed ? '?force' : ''}`).catch((thrown) => {
      uses.reload();
      throw thrown;
    });
    toast(`Deleted ${entry.name}`);
    onChanged();
  };
  const verb = isUsed ? 'Delete anyway' : 'Delete';
  return (
    <FormDialog
      title={`Delete ${entry.name}?`}
      verb={verb}
      isDanger
      action={useAction()}
      onSubmit={remove}
      onClose={onClose}
    >
      <p>
        {entry.isFolder ? 'The folder and all that is in it will be deleted.' : 'The file will be deleted.'}
      </p>
      <Loaded from={uses}>
        {(found) =>
          isUsed && (
            <>
              <Notice tone="warning">
                It is used in {formatCount(found.total, 'place')}, where it will be missing.
              </Notice>
              <UseList {...found} />
            </>
          )
        }
      </Loaded>
    </FormDialog>
  );
}
