import type { MarkupKind } from '../../wire/markup.ts';

/** What one file of each folder is called. */
export const NOUNS: Record<MarkupKind, string> = {
  pages: 'page',
  components: 'component',
  templates: 'template',
};

/** The path of a file's editor. */
export function editorPath(path: string): string {
  return `/markup/${path.split('/').map(encodeURIComponent).join('/')}`;
}

/** The path of an endpoint for a file. */
export function endpointFor(subject: 'file' | 'inspection' | 'preview' | 'settings', path: string): string {
  return `markup/${subject}?${new URLSearchParams({ path })}`;
}

/** A file's folder, and its name in it. */
export function splitPath(path: string): { kind: MarkupKind; name: string } {
  const [kind, ...names] = path.split('/');
  return { kind: kind as MarkupKind, name: names.join('/') };
}

/** The path for a name that a user has typed. Without an ending, it gets `.html`. */
export function pathFor(kind: MarkupKind, name: string): string {
  const bare = name.trim().replace(/^\/+/, '');
  return `${kind}/${/\.(html?|md|markdown|hbs|xml|json|txt)$/i.test(bare) ? bare : `${bare}.html`}`;
}
