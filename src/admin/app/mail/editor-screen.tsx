import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { MailPreview, MailSource, MailTemplate } from '../../wire/mail.ts';

import { api } from '../client/api.ts';
import { navigate, nodePath, useLeaveGuard } from '../client/router.ts';
import { useSession } from '../client/session.ts';
import { useApi } from '../client/use-api.ts';
import { Badge } from '../kit/badge.tsx';
import { Button, IconButton, Link } from '../kit/button.tsx';
import { CodeEditor } from '../kit/code-editor.tsx';
import { confirm } from '../kit/confirm.tsx';
import { Page } from '../kit/page.tsx';
import { Select } from '../kit/select.tsx';
import { Loaded, Notice } from '../kit/states.tsx';
import { toastError } from '../kit/toast.tsx';
import type { ScreenProps } from '../shell/screen.ts';
import { DocumentView } from '../source/document-view.tsx';
import { localeLabel, localeOptions } from '../source/locales.ts';
import { marksFor, ProblemList } from '../source/problems.tsx';
import { Samples } from '../source/samples.tsx';
import { useLatest } from '../source/use-latest.ts';
import { useSaving } from '../source/use-saving.tsx';
import { MailFrame } from './mail-frame.tsx';

const CRUMBS = [{ label: 'Mail', href: '/mail' }];
const SAMPLES = 'name: Ada\neMail: ada@example.com\nlink: https://example.com/link';

/** A mail template in one locale, beside its preview. */
export default function MailEditorScreen({ params: { name = '', locale: chosen } }: ScreenProps) {
  const { locales } = useSession().site;
  const list = useApi<MailTemplate[]>('mail-templates');
  const template = list.data?.find((each) => each.name === name) ?? { name, purpose: null, locales: [] };
  const locale =
    chosen ??
    locales.find((each) => template.locales.includes(each)) ??
    template.locales[0] ??
    locales[0] ??
    '';
  const source = useApi<MailSource>(list.data ? endpointOf(name, locale) : null);
  if (source.data) return <Editor template={template} locale={locale} opened={source.data} />;
  return (
    <Page title={name} crumbs={CRUMBS}>
      <Loaded from={list.error ? list : { ...source, data: undefined }}>{() => null}</Loaded>
    </Page>
  );
}

function Editor({
  template,
  locale,
  opened,
}: {
  template: MailTemplate;
  locale: string;
  opened: MailSource;
}) {
  const { name, purpose } = template;
  const { locales } = useSession().site;
  const [source, setSource] = useState(opened);
  const [text, setText] = useState(opened.text);
  const [samples, setSamples] = useState(SAMPLES);
  const preview = useLatest<MailPreview>(
    `${endpointOf(name, locale, '/preview')}&_locale=${encodeURIComponent(locale)}`,
    { text, samples },
  );
  const { save, isSaving, dialog } = useSaving<MailSource, { text: string }>({
    path: endpointOf(name, locale),
    version: source.version,
    draft: () => ({ text }),
    onSaved: setSource,
    onDiscard(theirs) {
      setSource(theirs);
      setText(theirs.text);
    },
  });
  const isDirty = text !== source.text;
  useLeaveGuard(isDirty);
  const actions = (
    <>
      {source.version && (
        <IconButton
          label="Delete"
          icon={Trash2}
          onPress={() => remove(name, locale, source).catch(toastError)}
        />
      )}
      <Button variant="primary" isPending={isSaving} isDisabled={!!source.node} onPress={save}>
        Save
      </Button>
    </>
  );
  return (
    <Page
      title={purpose ?? name}
      crumbs={CRUMBS}
      width="full"
      actions={actions}
      status={isDirty && <Badge tone="warning">Unsaved</Badge>}
    >
      <div className="source-panes">
        <div className="source-pane">
          <div className="row">
            <Select
              label="Locale"
              hideLabel
              value={locale}
              onChange={(next) => navigate(`/mail/${encodeURIComponent(name)}/${encodeURIComponent(next)}`)}
              options={localeOptions([...locales, ...template.locales])}
            />
          </div>
          <Origin source={source} locale={locale} />
          <CodeEditor
            label="Text"
            language="html"
            rows="fill"
            value={text}
            onChange={setText}
            isReadOnly={!!source.node}
            diagnostics={marksFor(preview.data?.problems ?? [], name)}
          />
        </div>
        <div className="source-pane">
          <h2>Preview</h2>
          <Samples value={samples} onChange={setSamples} isOpen />
          <ProblemList problems={preview.data?.problems ?? []} />
          <Loaded from={preview}>
            {({ frame, text: filled }) => (
              <DocumentView frame={frame && <MailFrame path={frame} />} text={filled} textLabel="Source" />
            )}
          </Loaded>
        </div>
      </div>
      {dialog}
    </Page>
  );
}

function Origin({ source: { node, version, isBuiltIn }, locale }: { source: MailSource; locale: string }) {
  if (node)
    return (
      <Notice>
        This text is in no file of its own.{' '}
        <Link href={nodePath({ type: 'MailTemplate', id: node })}>Edit its node</Link>.
      </Notice>
    );
  if (version) return null;
  if (!isBuiltIn) return <Notice>There is no text in {localeLabel(locale)} yet.</Notice>;
  return (
    <Notice>This is the built-in text. Once you save your own, locales without one use yours too.</Notice>
  );
}

async function remove(name: string, locale: string, { version }: MailSource): Promise<void> {
  const message = `This removes the text of ${name} in ${localeLabel(locale)}.`;
  if (!(await confirm({ title: 'Delete this text?', message, action: 'Delete', isDanger: true }))) return;
  await api.delete(endpointOf(name, locale), { version });
  await navigate('/mail', { force: true });
}

function endpointOf(name: string, locale: string, rest = ''): string {
  return `mail-templates/${encodeURIComponent(name)}${rest}?${new URLSearchParams({ locale })}`;
}
