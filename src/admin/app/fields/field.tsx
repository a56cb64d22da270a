import { lazy, Suspense } from 'react';
import type { FormValue } from '../../wire/form.ts';
import type { PropertyInfo } from '../../wire/session.ts';
import { isOptionOn, useSession } from '../client/session.ts';
import { BytesInput } from './bytes-input.tsx';
import { EnumCheckboxes, EnumInput, SwitchInput } from './choice-inputs.tsx';
import { DateInput } from './date-input.tsx';
import { type InputProps, useForm } from './form-context.ts';
import { GroupInput } from './group-input.tsx';
import { isUntranslated, languageName, languageTag } from './languages.ts';
import { LinkInput } from './link-input.tsx';
import { ListInput } from './list-input.tsx';
import { ComputedValue, NumberInput, SecretInput, TextInput } from './text-inputs.tsx';
import { at, type Path, placeOf, textOf } from './values.ts';
import './fields.css';

const MarkdownInput = lazy(() => import('./markdown-input.tsx'));
const RichTextInput = lazy(() => import('./rich-text-input.tsx'));

interface FieldProps {
  field: PropertyInfo;
  path: Path;
  value: FormValue;
  placeholder?: string | undefined;
}

/** One property in a form, in the chosen language if it has several. */
export function Field({ field, path, value, placeholder }: FieldProps) {
  const { locale, errors } = useForm();
  const { locales } = useSession().site;
  const place = placeOf(path);
  const own = { field, path, value, placeholder, label: field.label, hint: field.hint ?? undefined };
  const props: InputProps = {
    ...own,
    error: errors.get(place),
    isRequired: field.min > 0 && !field.isReadOnly,
  };
  if (field.isMultilingual) {
    const first = locales[0] ?? locale;
    const isMissing = isUntranslated(value, locale);
    Object.assign(props, {
      path: [...path, locale],
      value: at(value, locale),
      label: locales.length > 1 ? `${field.label} (${languageName(locale)})` : field.label,
      hint: [field.hint, isMissing && 'Not translated yet.'].filter(Boolean).join(' '),
      error: errors.get(`${place}.${locale}`) ?? props.error,
      isRequired: props.isRequired && locale === first,
      placeholder: isMissing ? textOf(at(value, first)).slice(0, 400) : placeholder,
      lang: languageTag(locale),
    });
  }
  return (
    <div className="form-field" data-place={place}>
      <Whole key={props.lang} {...props} />
    </div>
  );
}

function Whole(props: InputProps) {
  const { field } = props;
  if (field.isComputed && field.isReadOnly) return <ComputedValue {...props} />;
  if (field.target && !field.isComputed) return <LinkInput {...props} />;
  if (!field.isList) return <Item {...props} />;
  if (field.choices && isOptionOn(field, 'SELECTMANY.CHECKBOXES')) return <EnumCheckboxes {...props} />;
  return <ListInput {...props} Item={Item} />;
}

function Item(props: InputProps) {
  const { field } = props;
  if (field.children) return <GroupInput {...props} Field={Field} />;
  if (field.isSecret) return <SecretInput {...props} />;
  const Rich = field.type === 'Markdown' ? MarkdownInput : isRichText(field) ? RichTextInput : undefined;
  if (Rich) {
    return (
      <Suspense fallback={<div className="form-waiting" />}>
        <Rich {...props} />
      </Suspense>
    );
  }
  const Input = INPUTS.get(field.type) ?? TextInput;
  return <Input {...props} />;
}

const INPUTS = new Map([
  ['Boolean', SwitchInput],
  ['Enum', EnumInput],
  ['Integer', NumberInput],
  ['Long', NumberInput],
  ['Double', NumberInput],
  ['Date', DateInput],
  ['ZonedDateTime', DateInput],
  ['Byte[]', BytesInput],
]);

function isRichText(field: PropertyInfo): boolean {
  return field.type === 'String' && isOptionOn(field, 'HTML.EDITOR');
}
