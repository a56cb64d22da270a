import { takeShare } from '../threads/shared-work.ts';
import { renderAllPlain } from './plain-markdown.ts';

takeShare(renderAllPlain);
