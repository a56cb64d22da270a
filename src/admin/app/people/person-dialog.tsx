import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { Person, PrincipalRef } from '../../wire/access.ts';
import { PrincipalChip, PrincipalSearch } from '../access/principal-search.tsx';
import { api } from '../client/api.ts';
import { useAction } from '../client/use-action.ts';
import { Button } from '../kit/button.tsx';
import { Switch } from '../kit/choice.tsx';
import { confirm } from '../kit/confirm.tsx';
import { TextField } from '../kit/field.tsx';
import { FormDialog } from '../kit/form-dialog.tsx';
import { toast } from '../kit/toast.tsx';

type Values = Pick<Person, 'name' | 'eMail' | 'isAdmin' | 'blocked' | 'groups'> & { password: string };

interface PersonProps {
  /** Undefined for a new one. */
  person: Person | undefined;
  isGroup: boolean;
  onChanged(): void;
  onDeleted(): void;
  onClose(): void;
}

const BLANK: Values = { name: '', eMail: null, password: '', isAdmin: false, blocked: false, groups: [] };
const NAMED = 'The site’s rules give rights to this name. With another, its members lose them.';

/** Adds or changes a user or group. Only what was touched is sent. */
export function PersonDialog({ person, isGroup, onChanged, onDeleted, onClose }: PersonProps) {
  const [changes, setChanges] = useState<Partial<Values>>({});
  const values = { ...BLANK, ...person, ...changes };
  const set = (more: Partial<Values>): void => setChanges({ ...changes, ...more });
  const action = useAction(['name', 'eMail', 'password']);
  const save = async (): Promise<void> => {
    const body = { ...changes, groups: changes.groups?.map(({ id }) => id) };
    await (person
      ? api.patch(`people/${person.id}`, body)
      : api.post(`people/${isGroup ? 'groups' : 'users'}`, body));
    toast(person ? 'Saved' : `Added ${values.name || values.eMail}`);
    onChanged();
  };
  const remove = async (doomed: Person): Promise<void> => {
    if (await askToDelete(doomed))
      await action.run(() => api.delete(`people/${doomed.id}`).then(onDeleted).then(onClose));
  };
  const text = (key: 'name' | 'eMail' | 'password') => ({
    value: values[key] ?? '',
    onChange: (typed: string) => set({ [key]: typed }),
    error: action.problemAt(key),
    autoComplete: key === 'password' ? 'new-password' : 'off',
  });
  return (
    <FormDialog
      title={person?.name ?? (isGroup ? 'New group' : 'New user')}
      verb={person ? 'Save' : 'Add'}
      hasChanges={Object.keys(changes).length > 0}
      extra={
        person && (
          <Button variant="quiet" icon={Trash2} onPress={() => remove(person)}>
            Delete
          </Button>
        )
      }
      {...{ action, onClose, onSubmit: save }}
    >
      <TextField label="Name" autoFocus hint={person?.isNamed && NAMED} {...text('name')} />
      {!isGroup && <TextField label="Mail address" inputMode="email" {...text('eMail')} />}
      {!isGroup && (
        <TextField
          label={person ? 'New password' : 'Password'}
          type="password"
          hint={
            person
              ? 'Leave it empty to keep the present one. A new one signs them out everywhere.'
              : 'Without one, they can set their own with “Forgot password”.'
          }
          {...text('password')}
        />
      )}
      <Memberships self={person?.id} groups={values.groups} onChange={(groups) => set({ groups })} />
      <Switch isSelected={values.isAdmin} onChange={(isAdmin) => set({ isAdmin })}>
        {isGroup ? 'Its members are admins' : 'Admin: may see and change everything'}
      </Switch>
      {!isGroup && (
        <Switch isSelected={values.blocked} onChange={(blocked) => set({ blocked })}>
          Blocked: cannot sign in
        </Switch>
      )}
    </FormDialog>
  );
}

function Memberships(props: {
  self: string | undefined;
  groups: PrincipalRef[];
  onChange(groups: PrincipalRef[]): void;
}) {
  const { self = '', groups, onChange } = props;
  return (
    <fieldset className="access-group">
      <legend className="field-label">Member of</legend>
      {groups.length > 0 && (
        <div className="row">
          {groups.map((group) => (
            <PrincipalChip
              key={group.id}
              principal={group}
              onRemove={() => onChange(groups.filter((each) => each !== group))}
            />
          ))}
        </div>
      )}
      <PrincipalSearch
        label="Add to a group"
        type="Group"
        taken={[self, ...groups.map(({ id }) => id)]}
        onPick={(group) => onChange([...groups, group])}
      />
    </fieldset>
  );
}

function askToDelete({ name, isGroup }: Person): Promise<boolean> {
  const message = isGroup
    ? 'Its members keep their accounts, and lose the rights that the group gave them.'
    : 'The account is gone for good. What they made stays. To keep them out for a while, block them instead.';
  return confirm({ title: `Delete ${name}?`, message, action: 'Delete', isDanger: true });
}
