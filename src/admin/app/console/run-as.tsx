import { UserRound } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../kit/button.tsx';
import { Menu, MenuItem } from '../kit/menu.tsx';
import { NodePicker } from '../kit/node-picker.tsx';

/** Chooses whose rights a script has. The value is empty for one's own, `visitor`, or a user's id. */
export function RunAs({ value, onChange }: { value: string; onChange(value: string): void }) {
  const [isPicking, setPicking] = useState(false);
  const [userName, setUserName] = useState('');
  const name = value === '' ? 'me' : value === 'visitor' ? 'a visitor' : userName;
  const pick = ([user]: { id: string; title: string }[]): void => {
    setUserName(user?.title ?? '');
    onChange(user?.id ?? '');
  };
  return (
    <>
      <Menu placement="bottom start" trigger={<Button icon={UserRound}>As {name}</Button>}>
        <MenuItem onAction={() => onChange('')}>Me</MenuItem>
        <MenuItem onAction={() => onChange('visitor')}>A visitor</MenuItem>
        <MenuItem onAction={() => setPicking(true)}>Another user…</MenuItem>
      </Menu>
      {isPicking && <NodePicker type="User" onPick={pick} onClose={() => setPicking(false)} />}
    </>
  );
}
