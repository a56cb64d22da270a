import { Search } from 'lucide-react';
import { useState } from 'react';
import type { Operator } from '../../wire/lists.ts';
import type { PropertyInfo } from '../../wire/session.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { TextField } from '../kit/field.tsx';
import { NodePicker } from '../kit/node-picker.tsx';
import { Select } from '../kit/select.tsx';
import { kindOf, operatorsFor } from './operators.ts';

interface FilterDialogProps {
  /** At least one. */
  properties: PropertyInfo[];
  onAdd(name: string, value: string): void;
  onClose(): void;
}

interface Filter {
  property: PropertyInfo;
  operator: Operator;
  value: string;
}

const FLAGS = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];

/** Puts one filter together. */
export function FilterDialog({ properties, onAdd, onClose }: FilterDialogProps) {
  const [filter, setFilter] = useState(() => blankFilter(properties[0] as PropertyInfo));
  const { property, operator, value } = filter;
  const takesValue = operator !== 'empty' && operator !== 'set';
  const add = (): void => {
    onAdd(`${property.name}.${operator}`, takesValue ? value : '');
    onClose();
  };
  const footer = (
    <>
      <Button onPress={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" isDisabled={takesValue && !value}>
        Add filter
      </Button>
    </>
  );
  return (
    <Dialog size="small" title="Filter the list" footer={footer} onSubmit={add} onClose={onClose}>
      <Select
        label="Field"
        value={property.name}
        options={properties.map(({ name, label }) => ({ value: name, label }))}
        onChange={(name) => setFilter(blankFilter(properties.find((each) => each.name === name) ?? property))}
      />
      <Select
        label="Condition"
        value={operator}
        options={operatorsFor(property)}
        onChange={(next) => setFilter({ ...filter, operator: next })}
      />
      {takesValue && (
        <ValueField
          key={property.name}
          {...filter}
          onChange={(next) => setFilter({ ...filter, value: next })}
        />
      )}
    </Dialog>
  );
}

function blankFilter(property: PropertyInfo): Filter {
  const value = kindOf(property) === 'flag' ? 'true' : (property.choices?.[0] ?? '');
  return { property, operator: operatorsFor(property)[0]?.value ?? 'is', value };
}

function ValueField({ property, value, onChange }: Filter & { onChange(value: string): void }) {
  const kind = kindOf(property);
  const field = { label: 'Value', value, onChange };
  if (property.target) return <LinkValue type={property.target} onChange={onChange} />;
  if (kind === 'flag') return <Select {...field} options={FLAGS} />;
  if (property.choices)
    return <Select {...field} options={property.choices.map((each) => ({ value: each, label: each }))} />;
  return (
    <TextField
      {...field}
      type={kind === 'date' ? 'date' : 'text'}
      inputMode={kind === 'number' ? 'decimal' : undefined}
    />
  );
}

function LinkValue({ type, onChange }: { type: string; onChange(id: string): void }) {
  const [title, setTitle] = useState<string>();
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={Search} onPress={() => setOpen(true)}>
        <span className="truncate">{title ?? 'Choose…'}</span>
      </Button>
      {isOpen && (
        <NodePicker
          type={type}
          onClose={() => setOpen(false)}
          onPick={([node]) => {
            setTitle(node?.title);
            onChange(node?.id ?? '');
          }}
        />
      )}
    </>
  );
}
