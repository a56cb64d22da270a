import { CircleAlert } from 'lucide-react';
import { classes } from './button.tsx';
import type { FieldProps } from './field.tsx';

type Notes = Pick<FieldProps, 'hint' | 'error'> & { id: string };

/** The classes of a field's label. */
export function labelClass({ hideLabel, isRequired }: Pick<FieldProps, 'hideLabel' | 'isRequired'>): string {
  return hideLabel ? 'visually-hidden' : classes('field-label', isRequired && 'required');
}

/** The ids of what `PlainNotes` shows, for `aria-describedby`. */
export function noteIds({ id, hint, error }: Notes): string {
  return classes(!!hint && `${id}-hint`, error && `${id}-error`);
}

/** The hint and the error of a field that is not react-aria's. */
export function PlainNotes({ id, hint, error }: Notes) {
  return (
    <>
      {hint && (
        <span id={`${id}-hint`} className="field-hint">
          {hint}
        </span>
      )}
      {error && (
        <span id={`${id}-error`} className="field-error">
          <CircleAlert />
          {error}
        </span>
      )}
    </>
  );
}
