import { takeShare } from '../threads/shared-work.ts';
import { writeBatch } from './file-writer.ts';

takeShare(writeBatch);
