import { ChevronsUpDown, KeyRound, LogOut, Monitor, Moon, Scale, Sun } from 'lucide-react';
import { useRef } from 'react';
import { useCell } from '../client/cell.ts';
import { hrefOf } from '../client/router.ts';
import { useSession } from '../client/session.ts';
import { Button } from '../kit/button.tsx';
import { Menu, MenuItem, MenuSection, MenuSeparator } from '../kit/menu.tsx';
import { type Theme, theme } from './theme.ts';

/** Who is signed in, with the theme and the way out. */
export function AccountMenu() {
  const { user } = useSession();
  const chosen = useCell(theme);
  const signOut = useRef<HTMLFormElement>(null);
  const trigger = (
    <Button variant="quiet" className="nav-account" aria-label={`Account: ${user.name}`}>
      <span className="avatar" data-initial={[...user.name][0]} />
      <span className="truncate grow">{user.name}</span>
      <ChevronsUpDown />
    </Button>
  );
  return (
    <>
      <form ref={signOut} method="post" action={hrefOf('/sign-out')} hidden />
      <Menu trigger={trigger} placement="top start">
        <MenuSection
          aria-label="Theme"
          selectionMode="single"
          disallowEmptySelection
          selectedKeys={[chosen]}
          onSelectionChange={([key]) => theme.set(key as Theme)}
        >
          <MenuItem id="system" icon={Monitor}>
            Match the system
          </MenuItem>
          <MenuItem id="light" icon={Sun}>
            Light
          </MenuItem>
          <MenuItem id="dark" icon={Moon}>
            Dark
          </MenuItem>
        </MenuSection>
        <MenuSeparator />
        <MenuItem icon={Scale} href="/assets/licenses.txt" target="_blank">
          Licences
        </MenuItem>
        <MenuItem icon={KeyRound} onAction={() => location.assign(hrefOf('/new-password'))}>
          Change password
        </MenuItem>
        <MenuItem icon={LogOut} onAction={() => signOut.current?.submit()}>
          Sign out
        </MenuItem>
      </Menu>
    </>
  );
}
