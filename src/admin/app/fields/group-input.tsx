import { type ComponentType, useRef, useState } from 'react';
import type { FormValue } from '../../wire/form.ts';
import type { PropertyInfo } from '../../wire/session.ts';
import { classes } from '../kit/button.tsx';
import { Segmented } from '../kit/choice.tsx';
import { type InputProps, useForm } from './form-context.ts';
import { Labelled } from './labelled.tsx';
import { at, isBlank, placeOf } from './values.ts';

type GroupProps = InputProps & { Field: ComponentType<Pick<InputProps, 'field' | 'path' | 'value'>> };

/** One entry of a group. With `oneOf`, only the chosen child shows. */
export function GroupInput({ Field, ...props }: GroupProps) {
  const { field, path, value, label } = props;
  const { change, errors } = useForm();
  const children = field.children ?? [];
  const [picked, setPicked] = useState(children[0]?.name ?? '');
  // What was typed for another child comes back with it.
  const aside = useRef(new Map<string, FormValue>());
  const filled = children.filter(({ name }) => !isBlank(at(value, name)));
  const chosen = filled.find(({ name }) => name === picked)?.name ?? filled[0]?.name ?? picked;
  const choose = (next: string): void => {
    aside.current.set(chosen, at(value, chosen));
    setPicked(next);
    const part = ({ name }: PropertyInfo): FormValue =>
      name === next ? (aside.current.get(name) ?? null) : null;
    change(path, Object.fromEntries(children.map((child) => [child.name, part(child)])));
  };
  const isChoice = field.mode === 'oneOf';
  const shown = children.filter(({ name }) => !isChoice || name === chosen);
  const unseen = children
    .filter((child) => !shown.includes(child))
    .map(({ name }) => placeOf([...path, name]));
  const error =
    props.error ?? (unseen.some((place) => errors.has(place)) ? 'Fill in one of these.' : undefined);
  const options = children.map((child) => ({ value: child.name, label: child.label }));
  return (
    <Labelled {...props} error={error}>
      <div className={classes('form-group', !field.isList && 'framed')}>
        {isChoice && !field.isReadOnly && (
          <Segmented label={`${label}: kind`} value={chosen} options={options} onChange={choose} />
        )}
        {shown.map((child) => (
          <Field key={child.name} field={child} path={[...path, child.name]} value={at(value, child.name)} />
        ))}
      </div>
    </Labelled>
  );
}
