import { Check, Minus } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

type Labelled<Props> = Omit<Props, 'className' | 'children'> & { children?: ReactNode };

/** A checkbox with `isSelected` and `onChange`. Without children it needs an `aria-label`. */
export function Checkbox({ children, ...props }: Labelled<Aria.CheckboxProps>) {
  return (
    <Aria.Checkbox {...props} className="checkbox">
      <span className="checkbox-box">{props.isIndeterminate ? <Minus /> : <Check />}</span>
      {children}
    </Aria.Checkbox>
  );
}

/** An on-off switch with `isSelected` and `onChange`. */
export function Switch({ children, ...props }: Labelled<Aria.SwitchProps>) {
  return (
    <Aria.Switch {...props} className="switch">
      <span className="switch-track" />
      {children}
    </Aria.Switch>
  );
}

interface SegmentedProps<Value extends string> {
  label: string;
  value: Value;
  onChange(value: Value): void;
  options: { value: Value; label: ReactNode }[];
}

/** A few choices side by side, of which one is on. */
export function Segmented<Value extends string>({ label, value, onChange, options }: SegmentedProps<Value>) {
  return (
    <Aria.ToggleButtonGroup
      aria-label={label}
      className="segmented"
      disallowEmptySelection
      selectedKeys={[value]}
      onSelectionChange={([key]) => onChange(key as Value)}
    >
      {options.map((option) => (
        <Aria.ToggleButton key={option.value} id={option.value}>
          {option.label}
        </Aria.ToggleButton>
      ))}
    </Aria.ToggleButtonGroup>
  );
}
