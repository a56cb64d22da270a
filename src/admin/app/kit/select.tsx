import { ChevronDown } from 'lucide-react';
import { useId } from 'react';
import { classes } from './button.tsx';
import type { FieldProps } from './field.tsx';
import { labelClass, noteIds, PlainNotes } from './plain-field.tsx';

interface SelectProps<Value extends string> extends FieldProps {
  value: Value;
  onChange(value: Value): void;
  /** For "none", give one the value `''`. */
  options: { value: Value; label: string }[];
  isDisabled?: boolean;
  id?: string;
}

/** One of a list. It is the browser's own control, which phones show as their picker. */
export function Select<Value extends string>(props: SelectProps<Value>) {
  const { label, hideLabel, hint, error, isRequired, className, value, onChange, options, isDisabled } =
    props;
  const ownId = useId();
  const id = props.id ?? ownId;
  return (
    <div className={classes('field', className)}>
      <label htmlFor={id} className={labelClass({ hideLabel, isRequired })}>
        {label}
      </label>
      <span className="select">
        <select
          id={id}
          className="input"
          value={value}
          disabled={isDisabled}
          aria-required={isRequired}
          aria-invalid={!!error}
          aria-describedby={noteIds({ id, hint, error }) || undefined}
          onChange={(event) => onChange(event.target.value as Value)}
        >
          {!options.some((option) => option.value === value) && <option value={value}>{value}</option>}
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
        <ChevronDown />
      </span>
      <PlainNotes id={id} hint={hint} error={error} />
    </div>
  );
}
