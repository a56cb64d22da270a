import { User, Users, X } from 'lucide-react';
import { useContext, useState } from 'react';
import { ComboBox, ComboBoxStateContext, Input, ListBox, ListBoxItem, Popover } from 'react-aria-components';
import type { PrincipalRef } from '../../wire/access.ts';
import { useApi, useDebounced } from '../client/use-api.ts';
import { Button } from '../kit/button.tsx';
import './access.css';

interface SearchProps {
  /** Also the placeholder. */
  label: string;
  /** Default: both. */
  type?: 'User' | 'Group';
  /** Ids that are not offered. */
  taken?: string[];
  onPick(principal: PrincipalRef): void;
}

/** A box in which to find a user or group. It is empty again after each choice. */
export function PrincipalSearch({ label, type, taken = [], onPick }: SearchProps) {
  const [text, setText] = useState('');
  // A box without a value of its own would keep its list open after a choice, so each choice gets a new one.
  const [picks, setPicks] = useState(0);
  const query = new URLSearchParams({ type: type ?? '', q: useDebounced(text, 150) });
  const found = (useApi<PrincipalRef[]>(`access?${query}`).data ?? []).filter(
    ({ id }) => !taken.includes(id),
  );
  const pick = (id: unknown): void => {
    const principal = found.find((each) => each.id === id);
    setText('');
    if (!principal) return;
    setPicks(picks + 1);
    onPick(principal);
  };
  return (
    <ComboBox
      key={picks}
      autoFocus={picks > 0}
      aria-label={label}
      allowsEmptyCollection
      items={found}
      inputValue={text}
      onInputChange={setText}
      value={null}
      onChange={pick}
      menuTrigger="input"
    >
      <OpeningInput label={label} />
      <Popover className="popover access-popover" offset={4}>
        <ListBox
          className="menu"
          renderEmptyState={() => <span className="menu-item muted">Nobody found</span>}
        >
          {(principal: PrincipalRef) => (
            <ListBoxItem id={principal.id} textValue={principal.name} className="menu-item">
              <PrincipalName principal={principal} />
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </ComboBox>
  );
}

/** Opens the list at a click. Opening it at every focus would get in the way of tabbing through a form. */
function OpeningInput({ label }: { label: string }) {
  const state = useContext(ComboBoxStateContext);
  return <Input className="input" placeholder={label} onClick={() => state?.open(null, 'manual')} />;
}

/** The name of a user or group, behind an icon that tells which it is. */
export function PrincipalName({ principal: { name, isGroup } }: { principal: PrincipalRef }) {
  const Icon = isGroup ? Users : User;
  return (
    <span className="access-name">
      <Icon role="img" aria-label={isGroup ? 'Group' : 'User'} />
      <span className="truncate">{name}</span>
    </span>
  );
}

/** A chosen user or group. */
export function PrincipalChip({
  principal,
  onRemove,
}: {
  principal: PrincipalRef;
  onRemove: (() => void) | undefined;
}) {
  return (
    <span className="access-chip">
      <PrincipalName principal={principal} />
      {onRemove && (
        <Button
          variant="quiet"
          size="small"
          className="icon-only"
          icon={X}
          aria-label={`Remove ${principal.name}`}
          onPress={onRemove}
        />
      )}
    </span>
  );
}
