import { type Screen, screen } from './shell/screen.ts';

/** Every screen of the app. The first whose path matches shows, and the navigation keeps this order. */
export const SCREENS: Screen[] = [
  screen('/', 'user', () => import('./home/home-screen.tsx')),
  screen('/home', 'user', () => import('./home/home-screen.tsx')),
  screen('/content/:type', 'user', () => import('./lists/list-screen.tsx')),
];
