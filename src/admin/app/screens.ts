import {
  Folder,
  Inbox,
  Languages,
  Mail,
  Network,
  PanelsTopLeft,
  SquareTerminal,
  User,
  Users,
} from 'lucide-react';
import { type Screen, screen } from './shell/screen.ts';

/** Every screen of the app. The first whose path matches shows, and the navigation keeps this order. */
export const SCREENS: Screen[] = [
  screen('/', 'user', () => import('./home/home-screen.tsx')),
  screen('/home', 'user', () => import('./home/home-screen.tsx')),
  screen('/content/:type', 'user', () => import('./lists/list-screen.tsx')),
  screen('/content/:type/*id', 'user', () => import('./editor/editor-screen.tsx')),
  screen('/files/*path', 'files', () => import('./files/files-screen.tsx'), {
    label: 'Files',
    icon: Folder,
    section: 'Content',
  }),
  screen('/users', 'admin', () => import('./people/people-screen.tsx'), {
    label: 'Users',
    icon: User,
    section: 'Site',
  }),
  screen('/groups', 'admin', () => import('./people/people-screen.tsx'), {
    label: 'Groups',
    icon: Users,
    section: 'Site',
  }),
  screen('/groups/:id', 'admin', () => import('./people/group-screen.tsx')),
  screen('/structure/*path', 'code', () => import('./structure/structure-screen.tsx'), {
    label: 'Structure',
    icon: Network,
    section: 'Develop',
  }),
  screen('/markup', 'code', () => import('./markup/list-screen.tsx'), {
    label: 'Pages',
    icon: PanelsTopLeft,
    section: 'Develop',
  }),
  screen('/markup/*path', 'code', () => import('./markup/editor-screen.tsx')),
  screen('/mail', 'code', () => import('./mail/list-screen.tsx'), {
    label: 'Mail templates',
    icon: Mail,
    section: 'Develop',
  }),
  screen('/mail/:name', 'code', () => import('./mail/editor-screen.tsx')),
  screen('/mail/:name/:locale', 'code', () => import('./mail/editor-screen.tsx')),
  screen('/console', 'code', () => import('./console/console-screen.tsx'), {
    label: 'Console',
    icon: SquareTerminal,
    section: 'Develop',
  }),
  screen('/localizations', 'admin', () => import('./localizations/localizations-screen.tsx'), {
    label: 'Localizations',
    icon: Languages,
    section: 'Site',
  }),
  screen('/outbox', 'admin', () => import('./mail/outbox-screen.tsx'), {
    label: 'Outbox',
    icon: Inbox,
    section: 'Site',
  }),
  screen('/outbox/:id', 'admin', () => import('./mail/mail-screen.tsx')),
];
