import { useState } from 'react';
import type { NodeForm } from '../../wire/form.ts';
import { navigate, nodePath, usePlace } from '../client/router.ts';
import { useApi } from '../client/use-api.ts';
import { Page } from '../kit/page.tsx';
import { ErrorState, Spinner } from '../kit/states.tsx';
import type { ScreenProps } from '../shell/screen.ts';
import { Editor } from './editor.tsx';

/** The form of one node, or of a new one. That keeps its form, and so the focus, when it gets its own address. */
export default function EditorScreen({ params: { type = '', id = '' } }: ScreenProps) {
  const from = usePlace().query.get('from');
  const [created, setCreated] = useState<{ id: string; source: string }>();
  const blank = `nodes/new/${encodeURIComponent(type)}${from ? `?from=${encodeURIComponent(from)}` : ''}`;
  const asked = id === 'new' ? blank : `nodes/${encodeURIComponent(id)}`;
  const source = created?.id === id ? created.source : asked;
  if (created && source !== created.source) setCreated(undefined);
  const follow = (made: string): void => {
    setCreated({ id: made, source });
    void navigate(nodePath({ type, id: made }), { replace: true, force: true });
  };
  return <Opened key={source} source={source} onCreated={follow} />;
}

function Opened({ source, onCreated }: { source: string; onCreated(id: string): void }) {
  const { data, error, reload } = useApi<NodeForm>(source);
  if (data) return <Editor opened={data} onCreated={onCreated} />;
  if (!error) return <Spinner />;
  return (
    <Page title="Not available">
      <ErrorState error={error} onRetry={reload} />
    </Page>
  );
}
