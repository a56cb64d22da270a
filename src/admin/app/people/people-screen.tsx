import { Plus } from 'lucide-react';
import { useState } from 'react';
import type { Person } from '../../wire/access.ts';
import { usePlace } from '../client/router.ts';
import { Button } from '../kit/button.tsx';
import { Page } from '../kit/page.tsx';
import { PeopleList, usePeople } from './people-list.tsx';
import { PersonDialog } from './person-dialog.tsx';

/** All users, or under `/groups` all groups. */
export default function PeopleScreen() {
  const isGroup = usePlace().path === '/groups';
  const people = usePeople({ type: isGroup ? 'Group' : 'User' });
  const [open, setOpen] = useState<Person | 'new'>();
  const add = (
    <Button variant="primary" icon={Plus} onPress={() => setOpen('new')}>
      {isGroup ? 'New group' : 'New user'}
    </Button>
  );
  return (
    <Page title={isGroup ? 'Groups' : 'Users'} actions={add}>
      <PeopleList noun={isGroup ? 'groups' : 'users'} people={people} onOpen={setOpen} />
      {open && (
        <PersonDialog
          person={open === 'new' ? undefined : open}
          isGroup={isGroup}
          onChanged={people.reload}
          onDeleted={people.reload}
          onClose={() => setOpen(undefined)}
        />
      )}
    </Page>
  );
}
