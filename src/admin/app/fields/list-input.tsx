import { Plus } from 'lucide-react';
import { type ComponentType, useRef, useState } from 'react';
import { useSession } from '../client/session.ts';
import { Button, classes } from '../kit/button.tsx';
import { afterPaint, focusWithin } from './focus.ts';
import { type InputProps, useForm } from './form-context.ts';
import { Labelled } from './labelled.tsx';
import { moved, RowControls } from './row-controls.tsx';
import { describeInterval } from './text-inputs.tsx';
import { listOf, newItem, placeOf } from './values.ts';

/** Values or entries of a group that repeat, within their multiplicity. */
export function ListInput({ Item, ...props }: InputProps & { Item: ComponentType<InputProps> }) {
  const { field, path, label, lang } = props;
  const { change, errors, locale } = useForm();
  const [firstLocale = locale] = useSession().site.locales;
  const items = listOf(props.value);
  const [keys, setKeys] = useKeys(items.length);
  const root = useRef<HTMLDivElement>(null);
  const add = (): void => {
    change(path, [...items, newItem(field, firstLocale)]);
    afterPaint(() => focusWithin([...(root.current?.querySelectorAll(':scope > .form-item') ?? [])].at(-1)));
  };
  const remove = (index: number): void => {
    setKeys(keys.toSpliced(index, 1));
    change(path, items.toSpliced(index, 1));
    afterPaint(() =>
      root.current?.querySelector<HTMLElement>(':scope > .form-add')?.focus({ preventScroll: true }),
    );
  };
  const move = (from: number, to: number): void => {
    setKeys(moved(keys, from, to));
    change(path, moved(items, from, to));
  };
  const hint = [props.hint, describeInterval(field), describeCount(props)].filter(Boolean).join(' ');
  return (
    <Labelled {...props} hint={hint}>
      <div ref={root} className="form-list">
        {items.map((item, index) => {
          const [name, own] = [`${label} ${index + 1}`, [...path, index]];
          const controls = { name, index, count: items.length, mayRemove: items.length > field.min };
          return (
            <div key={keys[index]} className={classes('form-item', !!field.children && 'entry')}>
              {field.children && <span className="form-item-name">{name}</span>}
              <Item
                field={field}
                path={own}
                value={item}
                label={name}
                hideLabel
                lang={lang}
                error={errors.get(placeOf(own))}
              />
              {!field.isReadOnly && (
                <RowControls {...controls} onMove={(to) => move(index, to)} onRemove={() => remove(index)} />
              )}
            </div>
          );
        })}
        {field.isReadOnly && items.length === 0 && <span className="muted">None</span>}
        {!field.isReadOnly && items.length < (field.max ?? Infinity) && (
          <Button size="small" icon={Plus} className="form-add" aria-label={`Add to ${label}`} onPress={add}>
            Add
          </Button>
        )}
      </div>
    </Labelled>
  );
}

/** The multiplicity of a list in words, unless it is any number. */
export function describeCount({ field: { min, max, isList } }: InputProps): string {
  if (!isList || (max === null && min <= 1)) return '';
  if (max === null) return `At least ${min} entries.`;
  return min === max
    ? `Exactly ${max} entries.`
    : min > 0
      ? `${min} to ${max} entries.`
      : `Up to ${max} entries.`;
}

/** A key for each row, which moves with it, so that its inputs keep their state and the focus. */
function useKeys(count: number): [number[], (keys: number[]) => void] {
  const [known, setKnown] = useState<number[]>([]);
  const next = Math.max(0, ...known) + 1;
  return [Array.from({ length: count }, (_item, index) => known[index] ?? next + index), setKnown];
}
