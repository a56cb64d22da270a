import { Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as Pressable } from 'react-aria-components';
import type { PeoplePage, Person } from '../../wire/access.ts';
import { PrincipalName } from '../access/principal-search.tsx';
import { setQuery, usePlace } from '../client/router.ts';
import { type Resource, useApi, useDebounced } from '../client/use-api.ts';
import { Badge } from '../kit/badge.tsx';
import { Link } from '../kit/button.tsx';
import { SearchField } from '../kit/field.tsx';
import { formatCount } from '../kit/format.ts';
import { Pager } from '../kit/pager.tsx';
import { Empty, Loaded } from '../kit/states.tsx';
import { type Column, Table } from '../kit/table.tsx';
import './people.css';

/** The users or groups that a filter and the screen's query select. */
export function usePeople(filter: Record<string, string>): Resource<PeoplePage> {
  const { query } = usePlace();
  const q = useDebounced(query.get('q') ?? '', 150);
  return useApi<PeoplePage>(
    `people?${new URLSearchParams({ ...filter, q, page: query.get('page') ?? '1' })}`,
  );
}

interface ListProps {
  /** In the plural. */
  noun: string;
  people: Resource<PeoplePage>;
  /** A group leads to its own screen instead. */
  onOpen(user: Person): void;
  /** Stands beside the search box. */
  tool?: ReactNode;
  actionOf?(person: Person): ReactNode;
}

/** A table of users and groups, with search and pages. */
export function PeopleList({ noun, people, onOpen, tool, actionOf }: ListProps) {
  const text = usePlace().query.get('q') ?? '';
  const name = (person: Person): ReactNode =>
    person.isGroup ? (
      <Link className="row-link" href={`/groups/${person.id}`}>
        <PrincipalName principal={person} />
      </Link>
    ) : (
      <Pressable className="row-link people-name" onPress={() => onOpen(person)}>
        <PrincipalName principal={person} />
      </Pressable>
    );
  const columns: Column<Person>[] = [
    { key: 'name', label: 'Name', render: name },
    {
      key: 'detail',
      label: 'Details',
      className: 'wide-only',
      render: (each) => (each.isGroup ? formatCount(each.memberCount, 'member') : each.eMail),
    },
    {
      key: 'groups',
      label: 'Member of',
      className: 'wide-only',
      render: ({ groups }) => groups.map((group) => group.name).join(', '),
    },
    { key: 'status', label: 'Status', className: 'fit', render: (person) => <Status person={person} /> },
    ...(actionOf
      ? [
          {
            key: 'action',
            label: 'Actions',
            hideLabel: true,
            className: 'fit people-action',
            render: actionOf,
          },
        ]
      : []),
  ];
  return (
    <>
      <div className="row people-tools">
        <SearchField label={`Search ${noun}`} value={text} onChange={(q) => setQuery({ q, page: null })} />
        {tool}
      </div>
      <Loaded from={people}>
        {(found) =>
          found.total === 0 ? (
            <Empty icon={Users} title={text ? 'Nothing matches' : `No ${noun} yet`} />
          ) : (
            <>
              <Table label={noun} columns={columns} rows={found.rows} keyOf={({ id }) => id} />
              <Pager {...found} onPage={(page) => setQuery({ page: String(page) })} />
            </>
          )
        }
      </Loaded>
    </>
  );
}

function Status({ person }: { person: Person }) {
  return (
    <span className="row people-status">
      {person.actsAsAdmin && <Badge tone="info">Admin</Badge>}
      {person.blocked && <Badge tone="danger">Blocked</Badge>}
      {!person.isConfirmed && <Badge tone="warning">Not confirmed</Badge>}
    </span>
  );
}
