import { Ellipsis, Pencil, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { MarkupSource } from '../../wire/markup.ts';
import { api } from '../client/api.ts';
import { navigate } from '../client/router.ts';
import { IconButton } from '../kit/button.tsx';
import { confirm } from '../kit/confirm.tsx';
import { Menu, MenuItem } from '../kit/menu.tsx';
import { toast, toastError } from '../kit/toast.tsx';
import { insist } from '../source/insist.tsx';
import { NameDialog } from './name-dialog.tsx';
import { endpointFor, splitPath } from './paths.ts';

/** Renames or deletes a file. */
export function FileMenu({ source, isDirty }: { source: MarkupSource; isDirty: boolean }) {
  const [isRenaming, setRenaming] = useState(false);
  const { path, file, version } = source;
  const { kind, name } = splitPath(path);
  const remove = async (): Promise<void> => {
    const question = {
      title: `Delete ${name}?`,
      message: `This removes the file ${file}.`,
      action: 'Delete',
      isDanger: true,
    };
    if (!(await confirm(question))) return;
    const answer = await insist('Delete', (force) =>
      api.delete<null>(endpointFor('file', path), { version, force }),
    );
    if (answer === undefined) return;
    toast(`Deleted ${name}`);
    await navigate(`/markup?kind=${kind}`, { replace: true, force: true });
  };
  return (
    <>
      <Menu trigger={<IconButton label="More actions" icon={Ellipsis} />}>
        <MenuItem icon={Pencil} isDisabled={isDirty} onAction={() => setRenaming(true)}>
          {isDirty ? 'Rename (save first)' : 'Rename'}
        </MenuItem>
        <MenuItem icon={Trash2} isDanger onAction={() => remove().catch(toastError)}>
          Delete
        </MenuItem>
      </Menu>
      {isRenaming && <NameDialog kind={kind} source={source} onClose={() => setRenaming(false)} />}
    </>
  );
}
