import { useState } from 'react';
import type { FileEntry, FileUses, Visibility } from '../../wire/files.ts';
import { api } from '../client/api.ts';
import { useSession } from '../client/session.ts';
import { useAction } from '../client/use-action.ts';
import { useApi } from '../client/use-api.ts';
import { TextField } from '../kit/field.tsx';
import { FormDialog } from '../kit/form-dialog.tsx';
import { Select } from '../kit/select.tsx';
import { Loaded, Notice } from '../kit/states.tsx';
import { toast } from '../kit/toast.tsx';
import type { EntryDialogProps } from './file-dialogs.tsx';
import { FilePicture, formatSize, VISIBILITIES } from './file-grid.tsx';
import { UseList } from './file-uses.tsx';

const LANGUAGES = new Intl.DisplayNames('en', { type: 'language' });
const OPTIONS = Object.entries(VISIBILITIES).map(([value, label]) => ({ value: value as Visibility, label }));

/** A file's picture, facts and uses, with its alt texts and visibility to change. */
export function DetailsDialog({ entry, onChanged, onClose }: EntryDialogProps) {
  const { locales } = useSession().site;
  const [alt, setAlt] = useState<Record<string, string>>({});
  const [visibility, setVisibility] = useState(entry.visibility);
  const uses = useApi<FileUses>(`files/${entry.id}/uses`);
  // The file may have `en` where the site says `en_US`.
  const keyOf = (locale: string): string =>
    Object.keys(entry.alt ?? {}).find((key) => locale.startsWith(`${key}_`)) ?? locale;
  const save = async (): Promise<void> => {
    const texts = Object.entries(alt).map(([locale, text]) => [locale, text.trim() || null]);
    await api.patch(`files/${entry.id}`, {
      ...(texts.length > 0 && { alt: Object.fromEntries(texts) }),
      ...(visibility !== entry.visibility && { visibility }),
    });
    toast('Saved');
    onChanged();
  };
  const verb = entry.may.write ? 'Save' : undefined;
  return (
    <FormDialog
      title={entry.name}
      verb={verb}
      size="large"
      action={useAction()}
      hasChanges={Object.keys(alt).length > 0 || visibility !== entry.visibility}
      onSubmit={save}
      onClose={onClose}
    >
      <div className="files-detail">
        <Facts entry={entry} />
        <div className="stack">
          {(entry.alt ? locales.map(keyOf) : []).map((locale, index) => (
            <TextField
              key={locale}
              label={
                locales.length > 1 ? `Alt text (${LANGUAGES.of(locale.replaceAll('_', '-'))})` : 'Alt text'
              }
              hint={index === 0 && 'What the image shows, for those who cannot see it.'}
              rows={2}
              isReadOnly={!entry.may.write}
              value={alt[locale] ?? entry.alt?.[locale] ?? ''}
              onChange={(text) => setAlt({ ...alt, [locale]: text })}
            />
          ))}
          <Select<Visibility>
            label="Visible to"
            hint={entry.isFolder && 'A change goes to all that is in the folder.'}
            options={OPTIONS}
            isDisabled={!entry.may.share}
            value={visibility}
            onChange={setVisibility}
          />
          <div className="field">
            <span className="field-label">Used in</span>
            <Loaded from={uses}>
              {(found) =>
                found.total > 0 ? (
                  <UseList {...found} />
                ) : (
                  <span className="muted">Nothing that you can see.</span>
                )
              }
            </Loaded>
          </div>
        </div>
      </div>
    </FormDialog>
  );
}

function Facts({ entry }: { entry: FileEntry }) {
  const { url, path, size, width, height, contentType, isWithheld, isStored } = entry;
  const facts = [width && `${width} × ${height}`, size !== null && formatSize(size), contentType];
  return (
    <div className="stack">
      <span className="files-picture">
        <FilePicture entry={entry} />
      </span>
      <div className="field">
        {url ? (
          <a href={url} target="_blank" rel="noreferrer">
            {path}
          </a>
        ) : (
          path
        )}
        <small className="muted">{facts.filter(Boolean).join(' · ')}</small>
      </div>
      {isWithheld && (
        <Notice tone="warning">This kind of file can hold scripts, so a static build leaves it out.</Notice>
      )}
      {isStored && <Notice>This is kept on this server only, and not among the project’s files.</Notice>}
    </div>
  );
}
