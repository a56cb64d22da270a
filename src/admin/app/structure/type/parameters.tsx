import { Plus, Trash2 } from 'lucide-react';
import type { MethodView } from '../../../wire/structure.ts';
import { Button, IconButton } from '../../kit/button.tsx';
import { TextField } from '../../kit/field.tsx';
import { Section } from '../../kit/page.tsx';
import { Select } from '../../kit/select.tsx';
import { typeNames } from '../edit/create-dialogs.tsx';
import { optionsOf } from '../edit/settings.tsx';
import { entriesOf, textOf } from '../edit/sheet.ts';
import { useWorkbench } from '../workbench.ts';

type Parameter = [name: string, type: string];

const TYPES = ['String', 'Boolean', 'Integer', 'Long', 'Double', 'Date', 'Object'];

/** The parameters of a method, by name and type. */
export function Parameters({
  method: { path, name, settings },
  isReadOnly,
}: {
  method: MethodView;
  isReadOnly: boolean;
}) {
  const { draft, structure } = useWorkbench();
  const id = `${path}:parameters`;
  const saved = entriesOf(settings.parameters ?? null).map(([key, type]): Parameter => [key, textOf(type)]);
  const rows = draft.read(id, saved);
  const set = (value: Parameter[]): void => {
    const names = new Set(value.map(([key]) => key).filter(Boolean));
    draft.write(id, saved, {
      value,
      operations: [
        { op: 'edit', path, set: { parameters: value.length > 0 ? Object.fromEntries(value) : null } },
      ],
      verify: () =>
        names.size < value.length ? `each parameter of ${name} needs a name of its own` : undefined,
    });
  };
  const add = !isReadOnly && (
    <Button size="small" icon={Plus} onPress={() => set([...rows, ['', 'String']])}>
      Add parameter
    </Button>
  );
  return (
    <Section title="Parameters" actions={add}>
      {rows.length === 0 && <p className="muted">None are declared, so every argument is passed on.</p>}
      {[...rows.entries()].map(([at, [key, type]]) => (
        <div key={at} className="structure-parameter">
          <TextField
            hideLabel
            label={`Name of parameter ${at + 1}`}
            placeholder="Name"
            autoFocus={!key}
            isReadOnly={isReadOnly}
            value={key}
            onChange={(text) => set(rows.with(at, [text.trim(), type]))}
          />
          <Select
            hideLabel
            label={`Type of parameter ${at + 1}`}
            isDisabled={isReadOnly}
            options={optionsOf([...new Set([...TYPES, ...typeNames(structure)])])}
            value={type}
            onChange={(next) => set(rows.with(at, [key, next]))}
          />
          <IconButton
            label={`Delete parameter ${at + 1}`}
            icon={Trash2}
            isDisabled={isReadOnly}
            onPress={() => set(rows.toSpliced(at, 1))}
          />
        </div>
      ))}
    </Section>
  );
}
