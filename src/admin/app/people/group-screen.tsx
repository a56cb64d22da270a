import { Pencil } from 'lucide-react';
import { useState } from 'react';
import type { Person, PrincipalRef } from '../../wire/access.ts';
import { PrincipalSearch } from '../access/principal-search.tsx';
import { api } from '../client/api.ts';
import { navigate } from '../client/router.ts';
import { useApi } from '../client/use-api.ts';
import { Button } from '../kit/button.tsx';
import { Page } from '../kit/page.tsx';
import { Loaded } from '../kit/states.tsx';
import { toastError } from '../kit/toast.tsx';
import type { ScreenProps } from '../shell/screen.ts';
import { PeopleList, usePeople } from './people-list.tsx';
import { PersonDialog } from './person-dialog.tsx';

/** One group with its members, who may be groups themselves. */
export default function GroupScreen({ params: { id = '' } }: ScreenProps) {
  const path = `people/${encodeURIComponent(id)}`;
  const group = useApi<Person>(path);
  const members = usePeople({ in: id });
  const [open, setOpen] = useState<Person>();
  const reload = (): void => {
    group.reload();
    members.reload();
  };
  const add = (member: PrincipalRef) => api.put(`${path}/members/${member.id}`).then(reload, toastError);
  const remove = (member: Person) => api.delete(`${path}/members/${member.id}`).then(reload, toastError);
  const taken = [id, ...(members.data?.rows.map((member) => member.id) ?? [])];
  const edit = group.data && (
    <Button icon={Pencil} onPress={() => setOpen(group.data)}>
      Edit group
    </Button>
  );
  return (
    <Page title={group.data?.name ?? 'Group'} crumbs={[{ label: 'Groups', href: '/groups' }]} actions={edit}>
      <Loaded from={group}>
        {() => (
          <PeopleList
            noun="members"
            people={members}
            onOpen={setOpen}
            tool={<PrincipalSearch label="Add a user or group" taken={taken} onPick={add} />}
            actionOf={(member) => (
              <Button size="small" aria-label={`Remove ${member.name}`} onPress={() => remove(member)}>
                Remove
              </Button>
            )}
          />
        )}
      </Loaded>
      {open && (
        <PersonDialog
          person={open}
          isGroup={open.isGroup}
          onChanged={reload}
          onDeleted={open.id === id ? () => navigate('/groups') : reload}
          onClose={() => setOpen(undefined)}
        />
      )}
    </Page>
  );
}
