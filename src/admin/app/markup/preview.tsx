import { useEffect, useRef, useState } from 'react';
import type { MarkupDraft, MarkupPreview } from '../../wire/markup.ts';
import { apiUrl } from '../client/api.ts';
import { useSession } from '../client/session.ts';
import { Button } from '../kit/button.tsx';
import { Switch } from '../kit/choice.tsx';
import { Menu, MenuItem } from '../kit/menu.tsx';
import { NodePicker } from '../kit/node-picker.tsx';
import { Select } from '../kit/select.tsx';
import { Loaded } from '../kit/states.tsx';
import { DocumentView } from '../source/document-view.tsx';
import { localeOptions } from '../source/locales.ts';
import { ProblemList } from '../source/problems.tsx';
import { Samples } from '../source/samples.tsx';
import { useLatest } from '../source/use-latest.ts';
import { endpointFor } from './paths.ts';

/** How a draft is previewed. */
export interface PreviewChoices {
  current?: string | undefined;
  locale?: string;
  samples: string;
  asVisitor: boolean;
}

interface PreviewProps {
  path: string;
  draft: MarkupDraft;
  currentType: string | null;
  choices: PreviewChoices;
  onChange(choices: PreviewChoices): void;
}

/** The unsaved source, rendered. */
export function Preview({ path, draft, currentType, choices, onChange }: PreviewProps) {
  const { site, types } = useSession();
  const [picking, setPicking] = useState<string>();
  const { locale = site.locales[0] ?? '', ...input } = choices;
  const preview = useLatest<MarkupPreview>(`${endpointFor('preview', path)}&_locale=${locale}`, {
    ...draft,
    ...input,
  });
  const choose = (changes: Partial<PreviewChoices>): void => onChange({ ...choices, ...changes });
  const title = preview.data?.current?.title;
  const trigger = (
    <Button className="markup-current">
      <span className="truncate">{title ? `Current: ${title}` : 'Choose current'}</span>
    </Button>
  );
  const offered = types.filter(({ name, isBuiltIn }) =>
    currentType ? name === currentType : !isBuiltIn || name === 'User',
  );
  return (
    <>
      <div className="row">
        <Menu trigger={trigger} placement="bottom start">
          {offered.map(({ name }) => (
            <MenuItem key={name} onAction={() => setPicking(name)}>{`Choose from ${name}…`}</MenuItem>
          ))}
          <MenuItem onAction={() => choose({ current: undefined })}>
            {currentType ? 'The first one' : 'None'}
          </MenuItem>
        </Menu>
        {site.locales.length > 1 && (
          <Select
            label="Locale"
            hideLabel
            value={locale}
            onChange={(value) => choose({ locale: value })}
            options={localeOptions(site.locales)}
          />
        )}
        <Switch isSelected={choices.asVisitor} onChange={(asVisitor) => choose({ asVisitor })}>
          As a visitor
        </Switch>
      </div>
      <Samples
        value={choices.samples}
        onChange={(samples) => choose({ samples })}
        isOpen={path.startsWith('components/')}
      />
      <ProblemList problems={preview.data?.problems ?? []} />
      <Loaded from={preview}>
        {({ page, text }) => (
          <DocumentView frame={page && <PageFrame {...page} />} text={text} textLabel="Source" />
        )}
      </Loaded>
      {picking && (
        <NodePicker
          type={picking}
          onPick={([node]) => choose({ current: node?.id })}
          onClose={() => setPicking(undefined)}
        />
      )}
    </>
  );
}

function PageFrame({ html, url }: { html: string; url: string }) {
  const frame = useRef<HTMLIFrameElement>(null);
  const [isLoaded, setLoaded] = useState(false);
  useEffect(() => {
    // A sandboxed frame has no origin to name.
    if (isLoaded)
      frame.current?.contentWindow?.postMessage({ html, url: new URL(url, location.href).href }, '*');
  }, [isLoaded, html, url]);
  return (
    <iframe
      ref={frame}
      className="source-frame"
      title="Preview"
      sandbox="allow-scripts"
      src={apiUrl('preview')}
      onLoad={() => setLoaded(true)}
    />
  );
}
