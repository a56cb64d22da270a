import './styles/index.css';
import { createRoot } from 'react-dom/client';
import { startRouter } from './client/router.ts';
import { App } from './shell/app.tsx';
import { startTheme } from './shell/theme.ts';

startTheme();
startRouter();
createRoot(document.getElementById('app') as HTMLElement).render(<App />);
