import type { Grant, NodeAccess, Permission, PrincipalRef } from '../../wire/access.ts';
import { Checkbox } from '../kit/choice.tsx';
import { PrincipalName, PrincipalSearch } from './principal-search.tsx';

/** What each right is called. */
export const RIGHTS = new Map<Permission, string>([
  ['read', 'See'],
  ['write', 'Change'],
  ['delete', 'Delete'],
  ['accessControl', 'Share'],
]);

interface GrantsProps {
  grants: Grant[];
  typeGrants: NodeAccess['typeGrants'];
  isDisabled: boolean;
  onChange(grants: Grant[]): void;
}

/** A row of rights for each user or group. A row without any is taken away on saving. */
export function Grants({ grants, typeGrants, isDisabled, onChange }: GrantsProps) {
  const toggle = (grant: Grant, right: Permission, isOn: boolean): void => {
    const allowed = [...RIGHTS.keys()].filter((each) =>
      each === right ? isOn : grant.allowed.includes(each),
    );
    onChange(grants.map((each) => (each === grant ? { ...grant, allowed } : each)));
  };
  const add = (principal: PrincipalRef): void => onChange([...grants, { principal, allowed: ['read'] }]);
  return (
    <fieldset className="access-group">
      <legend className="field-label">Users and groups</legend>
      {grants.length + typeGrants.length > 0 && (
        <table className="access-grants">
          <thead>
            <tr>
              <td />
              {[...RIGHTS.values()].map((label) => (
                <th key={label} scope="col">
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {typeGrants.map(({ group, allowed }) => (
              <Row
                key={group}
                principal={{ id: group, name: group, isGroup: true }}
                allowed={allowed}
                note="On all of this type"
              />
            ))}
            {grants.map((grant) => (
              <Row
                key={grant.principal.id}
                {...grant}
                onToggle={isDisabled ? undefined : (right, isOn) => toggle(grant, right, isOn)}
              />
            ))}
          </tbody>
        </table>
      )}
      {!isDisabled && (
        <PrincipalSearch
          label="Add a user or group"
          taken={grants.map(({ principal }) => principal.id)}
          onPick={add}
        />
      )}
      {isDisabled && grants.length + typeGrants.length === 0 && (
        <span className="muted">None that you can see.</span>
      )}
    </fieldset>
  );
}

interface RowProps {
  principal: PrincipalRef;
  allowed: string[];
  note?: string;
  onToggle?(right: Permission, isOn: boolean): void;
}

function Row({ principal, allowed, note, onToggle }: RowProps) {
  return (
    <tr>
      <th scope="row">
        <PrincipalName principal={principal} />
        {note && <small className="muted">{note}</small>}
      </th>
      {[...RIGHTS].map(([right, label]) => (
        <td key={right}>
          <Checkbox
            aria-label={`${label}: ${principal.name}`}
            isDisabled={!onToggle}
            isSelected={allowed.includes(right)}
            onChange={(isOn) => onToggle?.(right, isOn)}
          />
        </td>
      ))}
    </tr>
  );
}
