import { useState } from 'react';
import type { Widget } from '../../wire/markup.ts';
import { useApi } from '../client/use-api.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { TextField } from '../kit/field.tsx';
import { Select } from '../kit/select.tsx';
import { Empty, Loaded } from '../kit/states.tsx';

interface WidgetProps {
  /** Whether the file is hand-written HTML, which the built-in snippets are. */
  withBuiltIn: boolean;
  onInsert(text: string): void;
  onClose(): void;
}

/** Chooses a widget and fills in its placeholders. */
export function WidgetDialog({ withBuiltIn, onInsert, onClose }: WidgetProps) {
  const list = useApi<Widget[]>('markup/widgets');
  const [choice, setChoice] = useState({ id: '', values: new Map<string, string>() });
  const widgets = list.data?.filter(({ isBuiltIn }) => withBuiltIn || !isBuiltIn) ?? [];
  const widget = widgets.find(({ id }) => id === choice.id) ?? widgets[0];
  const values = new Map(widget?.fields.map(({ key, initial }) => [key, choice.values.get(key) ?? initial]));
  const text =
    widget?.source.replace(/\[([^[\]]+)\]/g, (whole, key: string) => values.get(key) ?? whole) ?? '';
  const insert = (): void => {
    onInsert(text);
    onClose();
  };
  const form = widget && (
    <>
      <Select
        label="Widget"
        hint={widget.description}
        value={widget.id}
        onChange={(id) => setChoice({ id, values: new Map() })}
        options={widgets.map(({ id, name }) => ({ value: id, label: name }))}
      />
      {widget.fields.map(({ key, label, hint, isMultiline, options }) => {
        const onChange = (value: string): void =>
          setChoice({ id: widget.id, values: new Map(values).set(key, value) });
        const field = { label, hint, value: values.get(key) ?? '', onChange };
        return options.length > 0 ? (
          <Select key={key} {...field} options={options} />
        ) : (
          <TextField key={key} {...field} rows={isMultiline ? 2 : undefined} />
        );
      })}
      <pre className="source-text markup-snippet">{text}</pre>
    </>
  );
  const footer = (
    <Button type="submit" variant="primary" isDisabled={!widget}>
      Insert
    </Button>
  );
  return (
    <Dialog title="Insert a widget" footer={footer} onSubmit={insert} onClose={onClose}>
      <Loaded from={list}>
        {() =>
          form ?? <Empty title="No widgets for this file">Those in the site’s widgets.json show here.</Empty>
        }
      </Loaded>
    </Dialog>
  );
}
