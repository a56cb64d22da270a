export { writeBatch as default } from './file-writer.ts';
