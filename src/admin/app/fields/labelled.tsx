import { type ReactNode, useId } from 'react';
import { labelClass, noteIds, PlainNotes } from '../kit/plain-field.tsx';
import type { InputProps } from './form-context.ts';

interface LabelledProps extends Pick<InputProps, 'label' | 'hideLabel' | 'hint' | 'error' | 'isRequired'> {
  /** As a function, it gets the ids of the hint and the error. */
  children: ReactNode | ((describedBy: string) => ReactNode);
}

/** The label, hint and error around an input that is made of several controls. */
export function Labelled({ label, hideLabel, hint, error, isRequired, children }: LabelledProps) {
  const id = useId();
  const describedBy = noteIds({ id, hint, error });
  return (
    <fieldset className="field form-set" aria-describedby={describedBy || undefined}>
      <legend className={labelClass({ hideLabel, isRequired })}>{label}</legend>
      {typeof children === 'function' ? children(describedBy) : children}
      <PlainNotes id={id} hint={hint} error={error} />
    </fieldset>
  );
}
