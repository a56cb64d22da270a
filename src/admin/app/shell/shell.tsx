import { Menu as MenuIcon } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { Dialog, Modal, ModalOverlay } from 'react-aria-components';
import { usePlace } from '../client/router.ts';
import { useSession } from '../client/session.ts';
import { GitNotice } from '../history/git-notice.tsx';
import { Button } from '../kit/button.tsx';
import { BehindNotice } from '../source/behind-notice.tsx';
import { Navigation } from './navigation.tsx';
import { Outlet } from './outlet.tsx';
import './shell.css';

/** The navigation beside the screen; on a phone, in a drawer. */
export function Shell() {
  const { path } = usePlace();
  const { site, user } = useSession();
  const main = useRef<HTMLElement>(null);
  const [isDrawerOpen, setDrawerOpen] = useState(false);
  const area = useRef(path);
  // A new screen starts at its top, and the keyboard goes on from there unless the screen has placed it.
  useEffect(() => {
    if (area.current === path) return;
    area.current = path;
    main.current?.scrollTo(0, 0);
    if (!main.current?.contains(document.activeElement)) main.current?.focus();
  }, [path]);
  return (
    <div className="shell">
      <Button className="skip" onPress={() => main.current?.focus()}>
        Skip to content
      </Button>
      <header className="top-bar">
        <Button
          variant="quiet"
          className="icon-only"
          aria-label="Menu"
          icon={MenuIcon}
          onPress={() => setDrawerOpen(true)}
        />
        <strong className="truncate">{site.title}</strong>
      </header>
      <Navigation />
      <ModalOverlay isDismissable isOpen={isDrawerOpen} onOpenChange={setDrawerOpen} className="overlay">
        <Modal className="drawer">
          <Dialog aria-label="Menu" className="dialog">
            <Navigation onChoose={() => setDrawerOpen(false)} />
          </Dialog>
        </Modal>
      </ModalOverlay>
      <main ref={main} tabIndex={-1}>
        <GitNotice />
        {user.isAdmin && <BehindNotice />}
        <Outlet />
      </main>
    </div>
  );
}
