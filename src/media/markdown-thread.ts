export { renderAllPlain as default } from './plain-markdown.ts';
