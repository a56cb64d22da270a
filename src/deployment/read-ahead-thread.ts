import { takeShare } from '../threads/shared-work.ts';
import { readSoundFiles } from './read-ahead.ts';

takeShare(readSoundFiles);
