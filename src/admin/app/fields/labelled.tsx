import { CircleAlert } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { classes } from '../kit/button.tsx';
import type { InputProps } from './form-context.ts';

interface LabelledProps extends Pick<InputProps, 'label' | 'hideLabel' | 'hint' | 'error' | 'isRequired'> {
  /** As a function, it gets the ids of the hint and the error. */
  children: ReactNode | ((describedBy: string) => ReactNode);
}

/** The label, hint and error around an input that is made of several controls. */
export function Labelled({ label, hideLabel, hint, error, isRequired, children }: LabelledProps) {
  const id = useId();
  const describedBy = classes(hint && `${id}-hint`, error && `${id}-error`);
  return (
    <fieldset className="field form-set" aria-describedby={describedBy || undefined}>
      <legend className={hideLabel ? 'visually-hidden' : classes('field-label', isRequired && 'required')}>
        {label}
      </legend>
      {typeof children === 'function' ? children(describedBy) : children}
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
    </fieldset>
  );
}
