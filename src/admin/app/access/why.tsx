import { CircleCheck, CircleSlash } from 'lucide-react';
import { useState } from 'react';
import type { Explanation, PrincipalRef } from '../../wire/access.ts';
import { useSession } from '../client/session.ts';
import { useApi } from '../client/use-api.ts';
import { Segmented } from '../kit/choice.tsx';
import { Loaded } from '../kit/states.tsx';
import { RIGHTS } from './grants.tsx';
import { PrincipalSearch } from './principal-search.tsx';

const VISITOR = 'visitor';

/** What a visitor or a chosen user may do with a node as it is saved, and by which rule. */
export function Why({ id }: { id: string }) {
  const { user } = useSession();
  const [other, setOther] = useState<PrincipalRef>();
  const [who, setWho] = useState(VISITOR);
  const answers = useApi<Explanation[]>(`access/${id}/why${who === VISITOR ? '' : `?user=${who}`}`);
  const options = [
    { value: VISITOR, label: 'A visitor' },
    { value: user.id, label: 'You' },
    ...(other ? [{ value: other.id, label: other.name }] : []),
  ];
  const pick = (principal: PrincipalRef): void => {
    setOther(principal);
    setWho(principal.id);
  };
  return (
    <div className="stack">
      <div className="row">
        <Segmented label="Whose rights" value={who} options={options} onChange={setWho} />
        {user.isAdmin && <PrincipalSearch label="Another user" type="User" taken={[user.id]} onPick={pick} />}
      </div>
      <Loaded from={answers}>
        {(found) => (
          <ul className="access-reasons" aria-live="polite">
            {found.map(({ permission, allowed, reason }) => (
              <li key={permission}>
                {allowed ? <CircleCheck className="access-yes" /> : <CircleSlash className="muted" />}
                <span className="node-words">
                  <strong>{`${allowed ? 'Can' : 'Cannot'} ${RIGHTS.get(permission)?.toLowerCase()} it`}</strong>
                  <span className="muted">{reason}</span>
                </span>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </div>
  );
}
