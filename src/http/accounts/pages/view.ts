import { languageTag } from '../../../formats/locale.ts';
import { escapeAttribute as escaped } from '../../../render/escape/characters.ts';
import { localPath } from '../../redirect.ts';
import type { Visit } from './visit.ts';

/** One labelled input. */
export interface Field {
  name: string;
  label: string;
  type: 'text' | 'email' | 'password' | 'checkbox';
  autocomplete?: string | undefined;
  isRequired: boolean;
  minLength?: number | undefined;
  hint?: string | undefined;
  value?: string | undefined;
  error?: string | undefined;
}

/** What a ready-made page shows. All of it is plain text. */
export interface View {
  title: string;
  status?: number | undefined;
  intro?: string | undefined;
  notice?: string | undefined;
  error?: string | undefined;
  form?: { action?: string; hidden?: Record<string, string>; fields: Field[]; button: string } | undefined;
  links?: [text: string, href: string][];
}

const HEADERS = {
  'Content-Type': 'text/html;charset=UTF-8',
  'Cache-Control': 'private, no-store',
  'Content-Security-Policy':
    "default-src 'none'; style-src 'self'; img-src 'self' data:; font-src 'self'; form-action 'self'; frame-ancestors 'none'; base-uri 'none'",
  // This keeps a key out of Referer. With no-referrer, browsers would also blank the Origin of the form's post.
  'Referrer-Policy': 'strict-origin',
  'X-Robots-Tag': 'noindex',
};

/** A ready-made page. */
export function show(visit: Visit, view: View): Response {
  const { scope, exchange } = visit;
  const site = scope.text(scope.engine.settings.values.get('title') ?? null) || exchange.url.hostname;
  const html = `<!doctype html>
<html lang="${languageTag(scope.run.locale)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(`${view.title} · ${site}`)}</title>
${headLinks(visit)}
</head>
<body class="account">
<header><a class="site" href="${escaped(visit.home)}">${escaped(site)}</a></header>
<main class="card">
<h1>${escaped(view.title)}</h1>
${paragraph('class="intro"', view.intro)}${paragraph('class="notice" role="status"', view.notice)}${paragraph('class="alert" role="alert"', view.error)}${formOf(view)}</main>
<nav>${(view.links ?? []).map(([text, href]) => `<a href="${escaped(href)}">${escaped(text)}</a>`).join('\n')}</nav>
</body>
</html>
`;
  return new Response(html, { status: view.status ?? 200, headers: HEADERS });
}

function headLinks({ exchange, scope }: Visit): string {
  const existing = (...paths: string[]): string | undefined => paths.find((path) => scope.data.byPath(path));
  const href = (path: string): string => escaped(localPath(exchange, path, '/'));
  const own = scope.engine.settings.accounts.stylesheet ?? existing('/admin.css');
  const icon = existing('/favicon.svg', '/favicon.ico');
  const sheets = ['/admin/account.css', ...(own ? [own] : [])].map(
    (path) => `<link rel="stylesheet" href="${href(path)}">`,
  );
  return [`<link rel="icon" href="${icon ? href(icon) : 'data:,'}">`, ...sheets].join('\n');
}

function formOf({ form }: View): string {
  if (!form) return '';
  const hidden = Object.entries(form.hidden ?? {}).map(
    ([name, value]) => `<input${attributes({ type: 'hidden', name, value })}>\n`,
  );
  const focused = form.fields.find(({ error }) => error) ?? form.fields.find(({ value }) => !value);
  const fields = form.fields.map((field) => fieldOf(field, field === focused));
  const button = `<button type="submit">${escaped(form.button)}</button>`;
  return `<form${attributes({ method: 'post', action: form.action })}>\n${[...hidden, ...fields].join('')}${button}\n</form>\n`;
}

function fieldOf({ name, label, type, value, hint, error, ...field }: Field, autofocus: boolean): string {
  const id = `field-${name}`;
  const input = attributes({
    id,
    name,
    type,
    value: type === 'checkbox' ? 'true' : value,
    checked: type === 'checkbox' && !!value,
    autocomplete: field.autocomplete,
    autocapitalize: field.autocomplete === 'username' && 'none',
    minlength: field.minLength?.toString(),
    required: field.isRequired,
    autofocus,
    'aria-invalid': !!error && 'true',
    'aria-describedby': [error && `${id}-error`, hint && `${id}-hint`].filter(Boolean).join(' '),
  });
  const notes =
    paragraph(`class="error" id="${escaped(id)}-error"`, error) +
    paragraph(`class="hint" id="${escaped(id)}-hint"`, hint);
  return `<div class="field">\n<label for="${escaped(id)}">${escaped(label)}</label>\n<input${input}>\n${notes}</div>\n`;
}

function attributes(values: Record<string, string | boolean | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === true ? ` ${name}` : value ? ` ${name}="${escaped(value)}"` : ''))
    .join('');
}

function paragraph(attributeText: string, text: string | undefined): string {
  return text ? `<p ${attributeText}>${escaped(text)}</p>\n` : '';
}
