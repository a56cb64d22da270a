import { Ellipsis, FolderInput, History, Info, KeyRound, Trash2 } from 'lucide-react';
import type { ComponentType } from 'react';
import type { FileEntry } from '../../wire/files.ts';
import { AccessDialog } from '../access/access-dialog.tsx';
import { HistoryPanel } from '../history/history-panel.tsx';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Menu, MenuItem } from '../kit/menu.tsx';
import { DetailsDialog } from './file-details.tsx';
import { DeleteDialog, type EntryDialogProps, MoveDialog } from './file-dialogs.tsx';

/** A dialog, and the file or folder that it is about. */
export interface Task {
  View: ComponentType<EntryDialogProps>;
  entry: FileEntry;
}

/** What can be done with a file or folder. */
export function FileMenu({ entry, onChoose }: { entry: FileEntry; onChoose(task: Task): void }) {
  const { write, delete: mayDelete } = entry.may;
  const opening = (View: Task['View']) => ({ onAction: () => onChoose({ View, entry }) });
  const trigger = (
    <Button
      variant="quiet"
      size="small"
      className="icon-only"
      icon={Ellipsis}
      aria-label={`Actions for ${entry.name}`}
    />
  );
  return (
    <Menu trigger={trigger}>
      <MenuItem icon={Info} {...opening(DetailsDialog)}>
        Details
      </MenuItem>
      <MenuItem icon={FolderInput} isDisabled={!write} {...opening(MoveDialog)}>
        Rename or move
      </MenuItem>
      <MenuItem icon={KeyRound} isDisabled={!write} {...opening(FileAccess)}>
        Access
      </MenuItem>
      <MenuItem icon={History} isDisabled={!write} {...opening(FileHistory)}>
        History
      </MenuItem>
      <MenuItem icon={Trash2} isDanger isDisabled={!mayDelete} {...opening(DeleteDialog)}>
        Delete
      </MenuItem>
    </Menu>
  );
}

function FileAccess({ entry, onChanged, onClose }: EntryDialogProps) {
  return <AccessDialog id={entry.id} onSaved={onChanged} onClose={onClose} />;
}

function FileHistory({ entry, onChanged, onClose }: EntryDialogProps) {
  return (
    <Dialog title={`History of ${entry.name}`} size="large" onClose={onClose}>
      <HistoryPanel id={entry.id} onRestored={onChanged} />
    </Dialog>
  );
}
