import { Checkbox, Switch } from '../kit/choice.tsx';
import { Select } from '../kit/select.tsx';
import { type InputProps, useForm } from './form-context.ts';
import { Labelled } from './labelled.tsx';
import { listOf, textOf } from './values.ts';

/** What can be chosen. */
export interface Option {
  value: string;
  label: string;
}

/** On or off. */
export function SwitchInput(props: InputProps) {
  const { field, path, value, label, hideLabel } = props;
  const { change } = useForm();
  return (
    <Labelled {...props} hideLabel>
      <Switch
        isSelected={value === true}
        isDisabled={field.isReadOnly}
        onChange={(isOn) => change(path, isOn)}
      >
        <span className={hideLabel ? 'visually-hidden' : 'field-label'}>{label}</span>
      </Switch>
    </Labelled>
  );
}

/** One value of an Enum. */
export function EnumInput(props: InputProps) {
  return <OneOf {...props} options={optionsOf(props)} />;
}

/** Several values of an Enum. */
export function EnumCheckboxes(props: InputProps) {
  return <SeveralOf {...props} options={optionsOf(props)} />;
}

/** A drop-down list. */
export function OneOf({ field, path, value, options, ...rest }: InputProps & { options: Option[] }) {
  const { change } = useForm();
  const none = { value: '', label: rest.isRequired ? 'Choose…' : 'None' };
  return (
    <Select
      {...rest}
      value={textOf(value)}
      options={[none, ...options]}
      isDisabled={field.isReadOnly}
      onChange={(chosen) => change(path, chosen)}
    />
  );
}

/** A checkbox for each option. Values keep the order in which they were ticked. */
export function SeveralOf(props: InputProps & { options: Option[] }) {
  const { field, path, options } = props;
  const { change } = useForm();
  const chosen = listOf(props.value);
  const isFull = field.max !== null && chosen.length >= field.max;
  return (
    <Labelled {...props}>
      <div className="form-checkboxes">
        {options.map(({ value, label }) => (
          <Checkbox
            key={value}
            isSelected={chosen.includes(value)}
            isDisabled={field.isReadOnly || (isFull && !chosen.includes(value))}
            onChange={(isOn) =>
              change(path, isOn ? [...chosen, value] : chosen.filter((each) => each !== value))
            }
          >
            {label}
          </Checkbox>
        ))}
      </div>
    </Labelled>
  );
}

function optionsOf({ field, value }: InputProps): Option[] {
  const all = new Set([...(field.choices ?? []), ...listOf(value).map(textOf)]);
  return Array.from(all, (each) => ({ value: each, label: each }));
}
