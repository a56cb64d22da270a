import type { NodeAccess } from '../../wire/access.ts';
import { Checkbox } from '../kit/choice.tsx';
import { TextField } from '../kit/field.tsx';
import { Grants } from './grants.tsx';
import { PrincipalChip, PrincipalSearch } from './principal-search.tsx';

interface FormProps {
  access: NodeAccess;
  onChange(changes: Partial<NodeAccess>): void;
}

/** The settings that decide who has access to a node. */
export function AccessForm({ access, onChange }: FormProps) {
  const { may, grants, typeGrants } = access;
  const flag = (key: 'visibleToPublicUsers' | 'visibleToAuthenticatedUsers') => ({
    isDisabled: !may.share,
    isSelected: access[key],
    onChange: (isOn: boolean) => onChange({ [key]: isOn }),
  });
  const date = (key: 'publicFrom' | 'publicUntil') => ({
    type: access[key]?.includes('T') ? 'datetime-local' : 'date',
    isDisabled: !may.setDates,
    value: access[key] ?? '',
    onChange: (text: string) => onChange({ [key]: text || null }),
  });
  return (
    <div className="stack">
      <fieldset className="access-group">
        <legend className="field-label">Visible to</legend>
        <Checkbox {...flag('visibleToPublicUsers')}>Everyone, also without signing in</Checkbox>
        <Checkbox {...flag('visibleToAuthenticatedUsers')}>All who are signed in</Checkbox>
      </fieldset>
      <div className="access-dates">
        <TextField label="Public from" {...date('publicFrom')} />
        <TextField label="Public until" {...date('publicUntil')} />
      </div>
      <Owner access={access} onChange={onChange} />
      <Grants
        grants={grants}
        typeGrants={typeGrants}
        isDisabled={!may.share}
        onChange={(next) => onChange({ grants: next })}
      />
      {access.knownAcls.length > 0 && <Acls access={access} onChange={onChange} />}
    </div>
  );
}

function Owner({ access: { owner, hasHiddenOwner, may }, onChange }: FormProps) {
  return (
    <fieldset className="access-group">
      <legend className="field-label">Owner</legend>
      {owner && (
        <PrincipalChip principal={owner} onRemove={may.share ? () => onChange({ owner: null }) : undefined} />
      )}
      {!owner && (hasHiddenOwner || !may.share) && (
        <span className="muted">{hasHiddenOwner ? 'Someone whom you cannot see.' : 'Nobody.'}</span>
      )}
      {!owner && may.share && (
        <PrincipalSearch label="Choose an owner" onPick={(next) => onChange({ owner: next })} />
      )}
    </fieldset>
  );
}

function Acls({ access: { acls, knownAcls, multipleAcls, may }, onChange }: FormProps) {
  const toggle = (name: string, isOn: boolean): void => {
    const others = multipleAcls ? acls.filter((each) => each !== name) : [];
    onChange({ acls: isOn ? [...others, name] : others });
  };
  return (
    <fieldset className="access-group">
      <legend className="field-label">Access lists (ACLs)</legend>
      {[...new Set([...knownAcls, ...acls])].map((name) => (
        <Checkbox
          key={name}
          isDisabled={!may.share}
          isSelected={acls.includes(name)}
          onChange={(isOn) => toggle(name, isOn)}
        >
          {name}
        </Checkbox>
      ))}
    </fieldset>
  );
}
