import { takeShare } from '../threads/shared-work.ts';
import { writeFilesNow } from './file-writer.ts';

takeShare(writeFilesNow);
