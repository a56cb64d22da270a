import { EyeOff } from 'lucide-react';
import type { PropertyInfo } from '../../wire/session.ts';
import { useSession, useType } from '../client/session.ts';
import { Field } from '../fields/field.tsx';
import { countUntranslated, hasLanguages, languageName } from '../fields/languages.ts';
import { at, isBlank } from '../fields/values.ts';
import { Badge } from '../kit/badge.tsx';
import { Segmented } from '../kit/choice.tsx';
import { Section } from '../kit/page.tsx';
import type { EditorState } from './use-editor.ts';

/** The built-in fields that stand below the content, with their hints. */
const PUBLISHING = new Map([
  ['slug', 'Its short name in addresses and links.'],
  ['publicFrom', 'Visitors see it from then on, once it is published.'],
  ['publicUntil', 'The last day or moment on which visitors see it.'],
]);

/** All fields of the form: the content, then slug and dates, then what links here. */
export function FormFields({ editor: { form, values } }: { editor: EditorState }) {
  const type = useType(form.type);
  const isPublishing = ({ name, isBuiltIn }: PropertyInfo): boolean => isBuiltIn && PUBLISHING.has(name);
  const isBacklink = ({ isInverse, isList }: PropertyInfo): boolean => isInverse && isList;
  const content = form.fields.filter((field) => !isPublishing(field) && !isBacklink(field));
  const publishing = form.fields.filter(isPublishing);
  const backlinks = form.fields.filter((field) => isBacklink(field) && !isBlank(at(values, field.name)));
  const show = (field: PropertyInfo) => (
    <Field
      key={field.name}
      field={
        isPublishing(field) ? { ...field, hint: field.hint ?? PUBLISHING.get(field.name) ?? null } : field
      }
      path={[field.name]}
      value={at(values, field.name)}
      placeholder={
        field.name === 'slug' && !form.id && type?.storage === 'files'
          ? 'Made for you if left empty'
          : undefined
      }
    />
  );
  return (
    <>
      {content.map(show)}
      {publishing.length > 0 && <Section title="Publishing">{publishing.map(show)}</Section>}
      {backlinks.length > 0 && <Section title="Linked from">{backlinks.map(show)}</Section>}
      {!form.hasPage && type?.isContent && (
        <p className="editor-no-page muted">
          <EyeOff /> This has no page of its own, so there is no preview.
        </p>
      )}
    </>
  );
}

/** Chooses the language of the fields and the preview, and counts what each still lacks. */
export function LanguageSwitch({ editor }: { editor: EditorState }) {
  const { form, values, inputs, setLocale } = editor;
  const { locales } = useSession().site;
  if (locales.length < 2 || !(form.hasPage || form.fields.some(hasLanguages))) return null;
  const options = locales.map((locale) => {
    const count = countUntranslated(form.fields, values, locale);
    const lack = (
      <Badge tone="warning">
        {count}
        <span className="visually-hidden"> not translated</span>
      </Badge>
    );
    return {
      value: locale,
      label: (
        <>
          {languageName(locale)} {count > 0 && lack}
        </>
      ),
    };
  });
  return <Segmented label="Language" value={inputs.locale} options={options} onChange={setLocale} />;
}
