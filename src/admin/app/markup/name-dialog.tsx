import { useState } from 'react';
import type { MarkupKind, MarkupSource } from '../../wire/markup.ts';
import { api } from '../client/api.ts';
import { navigate } from '../client/router.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { TextField } from '../kit/field.tsx';
import { insist } from '../source/insist.tsx';
import { useSubmit } from '../source/use-submit.ts';
import { editorPath, endpointFor, NOUNS, pathFor, splitPath } from './paths.ts';

const FIRST_TEXTS: Record<MarkupKind, string> = {
  pages: `---\ntitle: New page\n---\n<h1>\${page.title}</h1>\n`,
  components: '<div></div>\n',
  templates: `<!doctype html>\n<html>\n<head>\n  <meta charset="utf-8">\n  <title>\${page.title}</title>\n</head>\n<body>\n  \${render(children)}\n</body>\n</html>\n`,
};

/** Asks for a name, and creates a file, or renames the `source`. Then it opens the file. */
export function NameDialog({
  kind,
  source,
  onClose,
}: {
  kind: MarkupKind;
  source?: MarkupSource;
  onClose(): void;
}) {
  const [name, setName] = useState(source ? splitPath(source.path).name : '');
  const verb = source ? 'Rename' : 'Create';
  const { submit, isPending, error } = useSubmit(async () => {
    const path = pathFor(kind, name);
    if (path === source?.path) return onClose();
    const text = path.endsWith('.html') ? FIRST_TEXTS[kind] : '';
    const made = await insist(verb, (force) =>
      source
        ? api.patch(endpointFor('file', source.path), { to: path, version: source.version, force })
        : api.put(endpointFor('file', path), { text, version: null, force }),
    );
    if (made) await navigate(editorPath(path), { replace: !!source });
  });
  const hint =
    kind === 'pages'
      ? 'Such as about, docs/start.md or feed.xml. It gives the page its address.'
      : 'Pages use it by this name, without the ending.';
  const footer = (
    <Button type="submit" variant="primary" isPending={isPending} isDisabled={!name.trim()}>
      {verb}
    </Button>
  );
  return (
    <Dialog
      size="small"
      title={`${source ? 'Rename' : 'New'} ${NOUNS[kind]}`}
      footer={footer}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField label="Name" autoFocus value={name} onChange={setName} hint={hint} error={error} />
    </Dialog>
  );
}
