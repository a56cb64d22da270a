import type { Setting } from '../wire/markup.ts';

/** A field of the form, without its value. A flag that is left out counts as `fallback`. */
export type KnownSetting = Omit<Setting, 'value' | 'options'> & { fallback?: boolean };

const TEMPLATE: KnownSetting = { key: 'template', label: 'Template', input: 'choice' };
const CONTENT_TYPE: KnownSetting = { key: 'contentType', label: 'Content type', input: 'text' };
const CACHING: KnownSetting[] = [
  { key: 'cacheForSeconds', label: 'Cache for seconds', input: 'number' },
  { key: 'dontCache', label: 'Never cache', input: 'flag' },
];
const AUDIENCE: KnownSetting[] = [
  { key: 'public', label: 'Visible to visitors', input: 'flag', fallback: true },
  { key: 'authenticated', label: 'If not, visible to signed-in users', input: 'flag' },
];
const FLAGS: KnownSetting[] = [
  { key: 'visibleToPublicUsers', label: 'Visible to visitors', input: 'flag' },
  { key: 'visibleToAuthenticatedUsers', label: 'Visible to signed-in users', input: 'flag' },
];

/** The front matter of hand-written files. */
export const MATTER: Record<'page' | 'part', KnownSetting[]> = {
  page: [
    { key: 'title', label: 'Title', input: 'text' },
    { key: 'description', label: 'Description', input: 'text' },
    {
      key: 'path',
      label: 'Path',
      input: 'list',
      hint: 'One a line, such as /posts/{slug}. Without one, the file’s name.',
    },
    {
      key: 'current',
      label: 'Type of current',
      input: 'choice',
      hint: 'The path’s placeholders select one node.',
    },
    TEMPLATE,
    ...AUDIENCE,
    { key: 'signIn', label: 'Ask others to sign in', input: 'flag' },
    { key: 'draft', label: 'Draft', input: 'flag' },
    { key: 'prerender', label: 'Written by a build', input: 'flag', fallback: true },
    { key: 'sitemap', label: 'In the sitemap', input: 'flag', fallback: true },
    ...CACHING,
    CONTENT_TYPE,
  ],
  part: [TEMPLATE, ...AUDIENCE],
};

/** The values in Structr's sidecars. */
export const SIDECAR: Record<'page' | 'part', KnownSetting[]> = {
  page: [
    { key: 'path', label: 'Path', input: 'text', hint: 'Besides its name.' },
    {
      key: 'position',
      label: 'Position',
      input: 'number',
      hint: 'The page with the lowest is the home page.',
    },
    ...FLAGS,
    { key: 'hidden', label: 'Hidden', input: 'flag' },
    { key: 'showConditions', label: 'Show if', input: 'text' },
    { key: 'hideConditions', label: 'Hide if', input: 'text' },
    { key: 'showOnErrorCodes', label: 'Error page for', input: 'text', hint: 'Statuses, such as 404.' },
    { key: 'category', label: 'Category', input: 'text' },
    ...CACHING,
    CONTENT_TYPE,
  ],
  part: [...FLAGS, CONTENT_TYPE],
};
