import { FileUp } from 'lucide-react';
import { useState } from 'react';
import { FileTrigger } from 'react-aria-components';
import type { ImportPlan } from '../../wire/markup.ts';
import { api, messageOf } from '../client/api.ts';
import { base64Of } from '../client/base64.ts';
import { navigate } from '../client/router.ts';
import { Badge } from '../kit/badge.tsx';
import { Button } from '../kit/button.tsx';
import { CodeEditor } from '../kit/code-editor.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { TextField } from '../kit/field.tsx';
import { Select } from '../kit/select.tsx';
import { Notice } from '../kit/states.tsx';
import { toastError } from '../kit/toast.tsx';
import { insist } from '../source/insist.tsx';
import { useLatest } from '../source/use-latest.ts';
import { useSubmit } from '../source/use-submit.ts';
import { editorPath, endpointFor, pathFor } from './paths.ts';
import './markup.css';

const STATUSES = {
  present: <Badge tone="success">In the site</Badge>,
  missing: <Badge tone="warning">Missing from Files</Badge>,
  external: <Badge>From elsewhere</Badge>,
};

/** Makes a template of an uploaded or pasted HTML page. */
export function ImportDialog({ onClose }: { onClose(): void }) {
  const [page, setPage] = useState<{ html: string; element?: number }>({ html: '' });
  const [name, setName] = useState('');
  const { submit, isPending, error } = useSubmit(async () => {
    const path = pathFor('templates', name);
    const { text } = await api.post<ImportPlan>('markup/import', page);
    const made = await insist('Import', (force) =>
      api.put(endpointFor('file', path), { text, version: null, force }),
    );
    if (made) await navigate(editorPath(path));
  });
  const upload = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    const sent = { file: file.name, bytes: await base64Of(file) };
    setPage(await api.post<{ html: string }>('markup/decoding', sent));
    setName((typed) => typed || file.name.replace(/\.html?$/i, ''));
  };
  const isReady = !!page.html.trim() && !!name.trim();
  const footer = (
    <Button type="submit" variant="primary" isPending={isPending} isDisabled={!isReady}>
      Create template
    </Button>
  );
  return (
    <Dialog
      size="large"
      title="Import a page as a template"
      footer={footer}
      onSubmit={submit}
      onClose={onClose}
    >
      <div className="row">
        <span className="field-label grow">Paste the page’s HTML</span>
        <FileTrigger
          acceptedFileTypes={['.html', '.htm']}
          onSelect={(files) => upload(files?.[0]).catch(toastError)}
        >
          <Button size="small" icon={FileUp}>
            Choose a file
          </Button>
        </FileTrigger>
      </div>
      <div className="markup-paste">
        <CodeEditor
          label="HTML"
          language="html"
          rows="fill"
          value={page.html}
          onChange={(html) => setPage({ html })}
        />
      </div>
      <TextField label="Name of the template" value={name} onChange={setName} error={error} />
      {page.html.trim() && <Plan page={page} onChoose={(element) => setPage({ ...page, element })} />}
    </Dialog>
  );
}

function Plan({ page, onChoose }: { page: { element?: number }; onChoose(element: number): void }) {
  const { data, error } = useLatest<ImportPlan>('markup/import', page);
  if (!data) return error ? <Notice tone="warning">{messageOf(error)}</Notice> : null;
  const options = data.elements.map(({ label, depth, excerpt }, index) => ({
    value: String(index),
    label: '\u2003'.repeat(depth) + (excerpt ? `${label} – ${excerpt}` : label),
  }));
  return (
    <>
      <Select
        label="Where each page’s content goes"
        hint={`What is inside this element becomes \${render(children)}.`}
        value={String(page.element ?? data.chosen)}
        onChange={(index) => onChoose(Number(index))}
        options={options}
      />
      {data.notes.length > 0 && <Notice>{data.notes.join(' ')}</Notice>}
      <h3>{data.assets.length > 0 ? 'Assets that it needs' : 'It needs no assets'}</h3>
      <ul className="markup-assets">
        {data.assets.map(({ url, status }) => (
          <li key={url} className="row">
            <code className="grow truncate">{url}</code>
            {STATUSES[status]}
          </li>
        ))}
      </ul>
    </>
  );
}
