export { readSoundFiles as default } from './read-ahead.ts';
