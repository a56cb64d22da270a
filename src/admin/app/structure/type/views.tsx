import { Plus } from 'lucide-react';
import type { Operation, TypeView } from '../../../wire/structure.ts';
import { BASE } from '../../client/api.ts';
import { Badge } from '../../kit/badge.tsx';
import { Button } from '../../kit/button.tsx';
import { Checkbox } from '../../kit/choice.tsx';
import { Section } from '../../kit/page.tsx';
import { NameDialog } from '../edit/name-dialog.tsx';
import { toggled } from '../edit/sheet.ts';
import { CommandMenu } from '../tree/command-menu.tsx';
import { namingCommands } from '../tree/commands.tsx';
import { useWorkbench } from '../workbench.ts';
import { PartList, useChosen } from './part-list.tsx';

const AUTOMATIC = ['custom', 'ui', 'all'];

/** The views of a type, and the properties that the chosen one lists. */
export function Views({ type }: { type: TypeView }) {
  const { show, structure } = useWorkbench();
  const view = useChosen(type.views);
  const changeFor = (name: string) => {
    const path = `${type.path}:views.${name}`;
    const operation: Operation = { op: 'create', path, value: ['id', 'type', 'name'] };
    return { operations: [operation], done: `Created ${name}`, open: path };
  };
  const add = !structure.isReadOnly && (
    <Button
      size="small"
      icon={Plus}
      onPress={() => show(<NameDialog title="New view" action="Create" changeFor={changeFor} />)}
    >
      New view
    </Button>
  );
  return (
    <PartList label="Views" parts={type.views} chosen={view} add={add}>
      {view && <View type={type} view={view} />}
    </PartList>
  );
}

function View({ type, view }: { type: TypeView; view: TypeView['views'][number] }) {
  const bench = useWorkbench();
  const { path, name, isDeclared } = view;
  const keys = bench.draft.read(path, view.keys);
  const isFixed = AUTOMATIC.includes(name) || bench.structure.isReadOnly;
  const choose = (value: string[]): void =>
    bench.draft.write(path, view.keys, {
      value,
      operations: [{ op: isDeclared ? 'edit' : 'create', path, value }],
    });
  const ticks = (legend: string, isBuiltIn: boolean) => (
    <fieldset className="structure-checks columns">
      <legend className="field-label">{legend}</legend>
      {type.properties
        .filter(({ origin }) => (origin === 'builtIn') === isBuiltIn)
        .map(({ alias }) => (
          <Checkbox
            key={alias}
            isDisabled={isFixed}
            isSelected={keys.includes(alias)}
            onChange={(isOn) => choose(toggled(keys, alias, isOn))}
          >
            {alias}
          </Checkbox>
        ))}
    </fieldset>
  );
  const actions = isDeclared ? (
    <CommandMenu label={`Actions for ${name}`} groups={[namingCommands(bench, path, !isFixed)]} />
  ) : (
    <Badge>Automatic</Badge>
  );
  return (
    <Section title={name} actions={actions}>
      <p className="muted">
        What <code>{`${BASE}/api/${type.path}${name === 'public' ? '' : `/${name}`}`}</code> gives
        {isFixed ? '.' : ', in the order of ticking.'}
      </p>
      {ticks('Its properties', false)}
      {ticks('Built in', true)}
    </Section>
  );
}
