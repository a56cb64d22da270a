import { CircleAlert, Search, X } from 'lucide-react';
import type { ReactNode, Ref } from 'react';
import * as Aria from 'react-aria-components';
import { classes } from './button.tsx';
import { labelClass } from './plain-field.tsx';

/** What every field takes. */
export interface FieldProps {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: ReactNode;
  error?: string | null;
  isRequired?: boolean;
  className?: string;
}

type TextFieldProps = Omit<Aria.TextFieldProps, 'className' | 'children'> &
  FieldProps & {
    placeholder?: string;
    /** Makes it a text area that starts with this many lines and grows. */
    rows?: number;
    inputRef?: Ref<HTMLInputElement & HTMLTextAreaElement>;
  };

/** A labelled input. `onChange` gets the text; `type` may be `password`, `date`, `number` and so on. */
export function TextField(props: TextFieldProps) {
  const { label, hideLabel, hint, error, className, placeholder, rows, inputRef, ...rest } = props;
  const input = { className: 'input', placeholder, ref: inputRef };
  return (
    <Aria.TextField
      validationBehavior="aria"
      isInvalid={!!error}
      {...rest}
      className={classes('field', className)}
    >
      <FieldLabel label={label} hideLabel={hideLabel} isRequired={rest.isRequired} />
      {rows ? (
        <Aria.TextArea {...input} rows={rows} style={{ minHeight: `calc(${rows}lh + 1rem)` }} />
      ) : (
        <Aria.Input {...input} />
      )}
      <FieldNotes hint={hint} error={error} />
    </Aria.TextField>
  );
}

/** A search box. Its label is also its placeholder. */
export function SearchField({
  label,
  ...props
}: Omit<Aria.SearchFieldProps, 'className'> & { label: string }) {
  return (
    <Aria.SearchField aria-label={label} {...props} className="search">
      <Search />
      <Aria.Input className="input" placeholder={label} />
      <Aria.Button className="button quiet small icon-only">
        <X />
      </Aria.Button>
    </Aria.SearchField>
  );
}

/** The label inside a field of react-aria. */
export function FieldLabel({ label, hideLabel, isRequired }: FieldProps) {
  return <Aria.Label className={labelClass({ hideLabel, isRequired })}>{label}</Aria.Label>;
}

/** The hint and the error inside a field of react-aria. */
export function FieldNotes({ hint, error }: Pick<FieldProps, 'hint' | 'error'>) {
  return (
    <>
      {hint && (
        <Aria.Text slot="description" className="field-hint">
          {hint}
        </Aria.Text>
      )}
      <Aria.FieldError className="field-error">
        <CircleAlert />
        {error}
      </Aria.FieldError>
    </>
  );
}
