export { areUnchanged as default } from './unchanged.ts';
