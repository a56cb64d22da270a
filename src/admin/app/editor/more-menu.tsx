import {
  ArrowRight,
  Copy,
  Ellipsis,
  ExternalLink,
  GitCompare,
  History,
  Lock,
  Trash2,
  Undo2,
} from 'lucide-react';
import { useState } from 'react';
import type { NodeForm, Saved } from '../../wire/form.ts';
import { AccessDialog } from '../access/access-dialog.tsx';
import { api } from '../client/api.ts';
import { navigate } from '../client/router.ts';
import { useType } from '../client/session.ts';
import { HistoryPanel } from '../history/history-panel.tsx';
import { IconButton } from '../kit/button.tsx';
import { confirm } from '../kit/confirm.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Menu, MenuItem, MenuSeparator } from '../kit/menu.tsx';
import { toast, toastError } from '../kit/toast.tsx';
import { CompareDialog } from './compare-dialog.tsx';
import { DeleteDialog } from './delete-dialog.tsx';
import type { Move } from './moves.ts';
import type { EditorState } from './use-editor.ts';

interface MoreMenuProps {
  editor: EditorState;
  moves: Move[];
  onMove(move: Move): void;
  onDeleted(): void;
}

/** The other routes, and all else that can be done with a node. */
export function MoreMenu({ editor, moves, onMove, onDeleted }: MoreMenuProps) {
  const { id, type, title, url, standing } = editor.form;
  const mayCreate = useType(type)?.rights.create;
  const [dialog, setDialog] = useState<'compare' | 'history' | 'access' | 'delete'>();
  const close = (): void => setDialog(undefined);
  const isDirty = Object.keys(editor.changes).length > 0;
  const mayWrite = standing.mayDraft || standing.mayChangeLive;
  const isComparable = standing.isBesideLive || (isDirty && standing.step.name === 'Live');
  const refresh = (keepsTyped: boolean): void => {
    api.get<NodeForm>(`nodes/${id}`).then((form) => editor.adopt(form, keepsTyped), toastError);
  };
  if (!id && moves.length === 0) return null;
  return (
    <>
      <Menu trigger={<IconButton label="More actions" icon={Ellipsis} />}>
        {moves.map((move) => (
          <MenuItem key={move.label} icon={ArrowRight} onAction={() => onMove(move)}>
            {move.label}
          </MenuItem>
        ))}
        {id && moves.length > 0 && <MenuSeparator />}
        {url && (
          <MenuItem icon={ExternalLink} onAction={() => open(url, '_blank', 'noopener')}>
            Open live page
          </MenuItem>
        )}
        {id && isComparable && (
          <MenuItem icon={GitCompare} onAction={() => setDialog('compare')}>
            Compare with live
          </MenuItem>
        )}
        {id && mayWrite && (
          <MenuItem icon={History} onAction={() => setDialog('history')}>
            History
          </MenuItem>
        )}
        {id && (
          <MenuItem icon={Lock} onAction={() => setDialog('access')}>
            Access
          </MenuItem>
        )}
        {id && mayCreate && (
          <MenuItem icon={Copy} onAction={() => navigate(`/content/${type}/new?from=${id}`)}>
            Duplicate
          </MenuItem>
        )}
        {standing.isBesideLive && standing.mayDraft && (
          <MenuItem isDanger icon={Undo2} onAction={() => discard(editor).catch(toastError)}>
            Discard draft
          </MenuItem>
        )}
        {standing.mayDelete && (
          <MenuItem isDanger icon={Trash2} onAction={() => setDialog('delete')}>
            Delete
          </MenuItem>
        )}
      </Menu>
      {dialog === 'compare' && <CompareDialog editor={editor} onClose={close} />}
      {id && dialog === 'history' && (
        <Dialog size="large" title={`History of “${title}”`} onClose={close}>
          <HistoryPanel id={id} isDirty={isDirty} onRestored={() => refresh(false)} />
        </Dialog>
      )}
      {id && dialog === 'access' && <AccessDialog id={id} onClose={close} onSaved={() => refresh(true)} />}
      {dialog === 'delete' && <DeleteDialog form={editor.form} onClose={close} onDeleted={onDeleted} />}
    </>
  );
}

async function discard({ form, adopt }: EditorState): Promise<void> {
  const message = 'The draft and your unsaved changes go. The live version stays as it is.';
  if (!(await confirm({ title: 'Discard this draft?', message, action: 'Discard draft', isDanger: true })))
    return;
  const saved = await api.delete<Saved>(`nodes/${form.id}/draft`);
  if (saved.form) adopt(saved.form, false);
  toast('Draft discarded');
}
