import { takeShare } from '../../threads/shared-work.ts';
import { areUnchanged } from './unchanged.ts';

takeShare(areUnchanged);
