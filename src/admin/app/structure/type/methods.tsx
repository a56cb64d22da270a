import { Braces, Plus, Zap } from 'lucide-react';
import type { MethodView, TypeView } from '../../../wire/structure.ts';
import { Button } from '../../kit/button.tsx';
import { Empty } from '../../kit/states.tsx';
import { toastError } from '../../kit/toast.tsx';
import { NameDialog } from '../edit/name-dialog.tsx';
import { FUNCTIONS } from '../paths.ts';
import { CommandMenu } from '../tree/command-menu.tsx';
import type { Command } from '../tree/commands.tsx';
import { type Change, useWorkbench } from '../workbench.ts';
import { LIFECYCLE, MethodEditor } from './method-editor.tsx';
import { PartList, useChosen } from './part-list.tsx';

const BLANK = '{\n}';

/** The methods of a type, or without one the global functions. */
export function Methods({ type, methods }: { type?: TypeView; methods: MethodView[] }) {
  const { show, change, structure } = useWorkbench();
  const parts = methods.map((each) => ({
    ...each,
    note: each.declaredBy === type?.path ? null : each.declaredBy,
  }));
  const method = useChosen(parts);
  const noun = type ? 'method' : 'function';
  const changeFor = (name: string): Omit<Change, 'title'> => {
    const path = type ? `${type.path}:methods.${name}` : `${FUNCTIONS}.${name}`;
    return { operations: [{ op: 'create', path, value: BLANK }], done: `Created ${name}`, open: path };
  };
  const askName = (): void =>
    show(<NameDialog title={`New ${noun}`} action="Create" changeFor={changeFor} />);
  const custom: Command = { label: 'With a name of your own…', icon: Braces, isEnabled: true, run: askName };
  const presets = [...LIFECYCLE.keys()].map((name) => ({
    label: name,
    icon: Zap,
    isEnabled: !parts.some((part) => part.name === name && !part.note),
    run: () => void change({ title: `New ${noun}`, ...changeFor(name) }).catch(toastError),
  }));
  const button = (
    <Button size="small" icon={Plus} onPress={type ? undefined : askName}>
      New {noun}
    </Button>
  );
  const menu = type ? (
    <CommandMenu label="New method" groups={[[custom], presets]} trigger={button} />
  ) : (
    button
  );
  const add = !structure.isReadOnly && menu;
  if (!method) {
    return (
      <Empty icon={Braces} title={`No ${noun}s yet`} action={add}>
        {type
          ? 'A method is called by name, or runs when a node is created, saved or deleted.'
          : 'Any script can call a global function.'}
      </Empty>
    );
  }
  return (
    <PartList label={type ? 'Methods' : 'Functions'} parts={parts} chosen={method} add={add}>
      <MethodEditor key={method.path} method={method} isInherited={!!method.note} />
    </PartList>
  );
}
