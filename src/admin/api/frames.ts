import { showFrame } from '../source/frames.ts';
import type { Endpoint } from './endpoint.ts';

/** The documents behind the previews of markup and mail templates. */
export const endpoints: Endpoint[] = [{ verb: 'GET', path: 'frames/:id', guard: 'code', answer: showFrame }];
