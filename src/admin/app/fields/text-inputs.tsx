import { useRef } from 'react';
import type { PropertyInfo } from '../../wire/session.ts';
import { isOptionOn } from '../client/session.ts';
import { Button } from '../kit/button.tsx';
import { TextField } from '../kit/field.tsx';
import { formatCount } from '../kit/format.ts';
import { type InputProps, useForm } from './form-context.ts';
import { Labelled } from './labelled.tsx';
import { textOf } from './values.ts';

/** Text on one line, or on several by `MULTILINE` or if it has them already. */
export function TextInput(props: InputProps) {
  const { field, value, lang } = props;
  const text = textOf(value);
  const { change } = useForm();
  const hadLines = useRef(false);
  hadLines.current ||= /[\r\n]/.test(text);
  const given = Number(field.options.MULTILINE);
  const rows =
    given > 1 ? Math.min(given, 40) : isOptionOn(field, 'MULTILINE') || hadLines.current ? 3 : undefined;
  return (
    <div lang={lang}>
      <TextField
        {...basics(props)}
        {...withLength(props)}
        rows={rows}
        onChange={(typed) => change(props.path, typed)}
      />
    </div>
  );
}

/** A number stays text, so that no digit of a Long is lost. */
export function NumberInput(props: InputProps) {
  const { change } = useForm();
  const hint = [props.hint, !props.hideLabel && describeInterval(props.field)].filter(Boolean).join(' ');
  // A phone's number pad has no minus sign.
  const isPositive = /^[[\]]\s*\d/.test(props.field.format ?? '') && props.field.type !== 'Double';
  return (
    <TextField
      {...basics(props)}
      hint={hint}
      className="form-number"
      inputMode={isPositive ? 'numeric' : 'text'}
      onChange={(typed) => change(props.path, typed)}
    />
  );
}

/** A value that can be set and removed, but is never shown. */
export function SecretInput(props: InputProps) {
  const { field, path, value } = props;
  const { change } = useForm();
  const isSet = useRef(false);
  isSet.current = value === true || (isSet.current && !!value);
  return (
    <div className="form-secret">
      <TextField
        {...basics(props)}
        type="password"
        autoComplete="new-password"
        placeholder={value === true ? 'Set. Type to replace it.' : 'Not set'}
        onChange={(typed) => change(path, typed || (isSet.current ? true : ''))}
      />
      {value === true && !field.isReadOnly && field.min === 0 && (
        <Button
          variant="quiet"
          size="small"
          aria-label={`Remove ${props.label}`}
          onPress={() => change(path, '')}
        >
          Remove
        </Button>
      )}
    </div>
  );
}

/** What the site works out by itself, as of the last save. */
export function ComputedValue(props: InputProps) {
  return (
    <Labelled {...props} hint={props.hint ?? 'Worked out from the saved values.'}>
      <p className="form-computed">{textOf(props.value) || '—'}</p>
    </Labelled>
  );
}

/** The hint and error of a text with `MAXLENGTH`. Too long a text is marked and not cut, so a paste loses nothing. */
export function withLength({ field, value, hint, error }: InputProps): Pick<InputProps, 'hint' | 'error'> {
  const limit = Number(field.options.MAXLENGTH);
  if (!(limit > 0)) return { hint, error };
  const { length } = [...textOf(value)];
  const excess = length > limit ? `${formatCount(length - limit, 'character')} too many.` : undefined;
  const count = `${formatCount(length)} of ${formatCount(limit, 'character')}.`;
  return { hint: hint ? `${hint} ${count}` : count, error: excess ?? error };
}

/** The interval of a number in words. */
export function describeInterval({ format }: PropertyInfo): string {
  const [, open, low, high, close] = /^\s*([[\]])\s*(.*?)\s*,\s*(.*?)\s*([[\]])\s*$/.exec(format ?? '') ?? [];
  if (low && high && open === '[' && close === ']') return `From ${low} to ${high}.`;
  const lower = low && `${open === '[' ? 'at least' : 'more than'} ${low}`;
  const upper = high && `${close === ']' ? 'at most' : 'less than'} ${high}`;
  const words = [lower, upper].filter(Boolean).join(' and ');
  return words && `${words.charAt(0).toUpperCase()}${words.slice(1)}.`;
}

function basics({ field, value, label, hideLabel, hint, error, isRequired, placeholder }: InputProps) {
  const { isReadOnly } = field;
  return {
    value: textOf(value),
    label,
    hideLabel,
    hint,
    error,
    isRequired,
    placeholder,
    isReadOnly,
    autoComplete: 'off',
  };
}
