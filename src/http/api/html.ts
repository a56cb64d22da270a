import { escapeUTF8 } from 'entities/escape';
import { parseJson, stringifyJson } from '../../formats/json.ts';

/** Whether a request comes from a browser's address bar, which asks for HTML first. */
export function prefersHtml({ headers }: Request): boolean {
  return /^\s*text\/html/.test(headers.get('Accept') ?? '');
}

/** A JSON response as a page that shows it indented. */
export async function asHtml(response: Response, title: string): Promise<Response> {
  if (!response.body || !response.headers.get('Content-Type')?.startsWith('application/json'))
    return response;
  const json = stringifyJson(parseJson(await response.text()), { timeZone: 'UTC', indent: 2 });
  const headers = new Headers(response.headers);
  headers.set('Content-Type', 'text/html;charset=UTF-8');
  headers.set('Content-Security-Policy', "default-src 'none'");
  const page = `<!DOCTYPE html>\n<title>${escapeUTF8(title)}</title>\n<pre>${escapeUTF8(json)}</pre>\n`;
  return new Response(page, { status: response.status, headers });
}
