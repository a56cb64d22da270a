import type { EditorView } from '@codemirror/view';
import { useState } from 'react';
import type { Inspection, MarkupDraft, MarkupSource } from '../../wire/markup.ts';
import { useLeaveGuard } from '../client/router.ts';
import { useApi } from '../client/use-api.ts';
import { Badge } from '../kit/badge.tsx';
import { Button } from '../kit/button.tsx';
import { Page } from '../kit/page.tsx';
import { Loaded } from '../kit/states.tsx';
import { Tabs } from '../kit/tabs.tsx';
import type { ScreenProps } from '../shell/screen.ts';
import { useLatest } from '../source/use-latest.ts';
import { useSaving } from '../source/use-saving.tsx';
import { FileMenu } from './file-menu.tsx';
import { Outline } from './outline.tsx';
import { endpointFor, splitPath } from './paths.ts';
import { Preview, type PreviewChoices } from './preview.tsx';
import { Settings } from './settings.tsx';
import { SourcePane } from './source-pane.tsx';
import { useDraft } from './use-draft.ts';
import './markup.css';

/** The editor of a page, component or template. */
export default function MarkupEditorScreen({ params: { path = '' } }: ScreenProps) {
  return <Opening key={path} path={path} />;
}

function Opening({ path }: { path: string }) {
  const file = useApi<MarkupSource>(endpointFor('file', path));
  if (file.data) return <Editor opened={file.data} />;
  return (
    <Page title={splitPath(path).name} crumbs={crumbsFor(path)}>
      <Loaded from={file}>{() => null}</Loaded>
    </Page>
  );
}

function Editor({ opened }: { opened: MarkupSource }) {
  const { path } = opened;
  const [source, setSource] = useState(opened);
  const [view, setView] = useState<EditorView | null>(null);
  const [choices, setChoices] = useState<PreviewChoices>({ samples: '', asVisitor: false });
  const drafting = useDraft(opened);
  const { draft, change } = drafting;
  const inspection = useLatest<Inspection>(endpointFor('inspection', path), draft);
  const { save, isSaving, dialog } = useSaving<MarkupSource, MarkupDraft>({
    path: endpointFor('file', path),
    version: source.version,
    draft: drafting.settled,
    async onSaved(saved, sent) {
      setSource(saved);
      if ((await drafting.settled()).sidecar === sent.sidecar) change({ sidecar: {} });
    },
    onDiscard(theirs) {
      setSource(theirs);
      change({ text: theirs.text, sidecar: {} });
    },
  });
  const isDirty = draft.text !== source.text || Object.keys(draft.sidecar).length > 0;
  useLeaveGuard(isDirty);
  const currentType = inspection.data?.currentType ?? null;
  const tabs = [
    {
      id: 'preview',
      label: 'Preview',
      content: <Preview {...{ path, draft, currentType, choices }} onChange={setChoices} />,
    },
    {
      id: 'elements',
      label: 'Elements',
      content: <Loaded from={inspection}>{({ outline }) => <Outline nodes={outline} view={view} />}</Loaded>,
    },
    { id: 'settings', label: 'Settings', content: <Settings path={path} drafting={drafting} /> },
  ];
  const actions = (
    <>
      <FileMenu source={source} isDirty={isDirty} />
      <Button variant="primary" isPending={isSaving} onPress={save}>
        Save
      </Button>
    </>
  );
  return (
    <Page
      title={splitPath(path).name}
      crumbs={crumbsFor(path)}
      width="full"
      actions={actions}
      status={isDirty && <Badge tone="warning">Unsaved</Badge>}
    >
      <div className="source-panes">
        <SourcePane
          {...{ source, inspection, view }}
          text={draft.text}
          onChange={(text) => change({ text })}
          onView={setView}
        />
        <div className="source-pane">
          <Tabs label="Views of this file" tabs={tabs} />
        </div>
      </div>
      {dialog}
    </Page>
  );
}

function crumbsFor(path: string): { label: string; href: string }[] {
  const { kind } = splitPath(path);
  return [{ label: kind.charAt(0).toUpperCase() + kind.slice(1), href: `/markup?kind=${kind}` }];
}
