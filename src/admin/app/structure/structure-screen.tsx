import { Download, Network, Plus, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PasteTarget, StructureView } from '../../wire/structure.ts';
import { useLeaveGuard } from '../client/router.ts';
import { useApi } from '../client/use-api.ts';
import { Button, classes, LinkButton } from '../kit/button.tsx';
import { Page } from '../kit/page.tsx';
import { Loaded, Notice } from '../kit/states.tsx';
import type { ScreenProps } from '../shell/screen.ts';
import { NewTypeDialog } from './edit/create-dialogs.tsx';
import { useDraft } from './edit/draft.ts';
import { useChanges } from './edit/use-changes.tsx';
import { EditView } from './edit-view.tsx';
import { ExportDialog } from './exchange/export-dialog.tsx';
import { ImportDialog } from './exchange/import-dialog.tsx';
import { DIAGRAM, hrefOfPath, memberAt } from './paths.ts';
import { StructureTree } from './tree/tree.tsx';
import { usePosted } from './use-posted.ts';
import { type Clip, useWorkbench, type Workbench, WorkbenchContext } from './workbench.ts';
import './structure.css';

/** The structure editor: the tree on the left, and what is open on the right. */
export default function StructureScreen({ params }: ScreenProps) {
  const resource = useApi<StructureView>('structure');
  if (resource.data) return <Editor first={resource.data} path={(params.path ?? '').replaceAll('/', '.')} />;
  return (
    <Page title="Structure">
      <Loaded from={resource}>{() => null}</Loaded>
    </Page>
  );
}

function Editor({ first, path }: { first: StructureView; path: string }) {
  const [{ structure, round }, setState] = useState({ structure: first, round: 0 });
  const [taken, setClip] = useState<Clip | null>(null);
  const [dialog, show] = useState<ReactNode>(null);
  const draft = useDraft(path);
  useLeaveGuard(draft.isDirty);
  const { change, review } = useChanges(draft, (next) => {
    setState((last) => ({ structure: next, round: last.round + 1 }));
    setClip((last) => (last?.op === 'copy' && memberAt(next, last.path) ? last : null));
  });
  const targets = usePosted<PasteTarget[]>('paste-targets', taken && { ...taken, round }, 0);
  const pasteTargets = targets.isCurrent ? targets.data : undefined;
  const bench: Workbench = { structure, path, draft, clip: taken, setClip, pasteTargets, change, show };
  return (
    <WorkbenchContext value={bench}>
      <Page title="Structure" width="full" actions={<Actions />}>
        {structure.isReadOnly && (
          <div className="structure-banner">
            <Notice>
              This site is a Structr export, so its structure can only be read. To edit it, turn it into
              hand-written files: <code>corbel import EXPORT my-site</code>
            </Notice>
          </div>
        )}
        <div className={classes('structure', path && 'has-view')}>
          <nav className="structure-side" aria-label="Types and definitions">
            <StructureTree />
          </nav>
          <EditView key={path} />
        </div>
      </Page>
      {dialog}
      {review}
    </WorkbenchContext>
  );
}

function Actions() {
  const { structure, show, path } = useWorkbench();
  return (
    <div className={classes('row', path && 'structure-actions')}>
      <LinkButton variant="quiet" icon={Network} href={hrefOfPath(DIAGRAM)} aria-label="Diagram">
        <span className="wide-only">Diagram</span>
      </LinkButton>
      <Button variant="quiet" icon={Download} aria-label="Export" onPress={() => show(<ExportDialog />)}>
        <span className="wide-only">Export</span>
      </Button>
      {!structure.isReadOnly && (
        <>
          <Button variant="quiet" icon={Upload} aria-label="Import" onPress={() => show(<ImportDialog />)}>
            <span className="wide-only">Import</span>
          </Button>
          <Button icon={Plus} onPress={() => show(<NewTypeDialog />)}>
            New type
          </Button>
        </>
      )}
    </div>
  );
}
