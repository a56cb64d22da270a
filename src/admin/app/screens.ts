import { Folder, User, Users } from 'lucide-react';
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
];
