import { randomBytes } from 'node:crypto';
import type { Exchange } from '../http/exchange.ts';
import { escapeAttribute as escaped } from '../render/escape/characters.ts';
import { readManifest } from './assets.ts';

const ICON = encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><rect width="24" height="24" rx="6" fill="#215e8c"/><path d="M6 6h12v4h-4v4h-4v4H6z" fill="#fff"/></svg>',
);

/** The empty page that starts the app. */
export async function shellPage({ site: { engine } }: Exchange): Promise<Response> {
  const { script, style, preloads } = await readManifest(engine);
  const nonce = randomBytes(16).toString('base64');
  const base = escaped(encodeURI(engine.settings.base));
  const url = (name: string): string => `${base}/admin/assets/${name}`;
  const html = `<!doctype html>
<html lang="en" data-base="${base}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta property="csp-nonce" nonce="${nonce}">
<title>Admin</title>
<link rel="icon" href="data:image/svg+xml,${ICON}">
<link rel="stylesheet" href="${url(style)}">
<script type="module" nonce="${nonce}" src="${url(script)}"></script>
${preloads.map((name) => `<link rel="modulepreload" nonce="${nonce}" href="${url(name)}">`).join('\n')}
</head>
<body><div id="app"></div><noscript>The admin needs JavaScript.</noscript></body>
</html>
`;
  const headers = {
    'Content-Type': 'text/html;charset=UTF-8',
    'Cache-Control': 'private, no-store',
    'Content-Security-Policy': policy(nonce),
    'X-Frame-Options': 'DENY',
    'Referrer-Policy': 'same-origin',
    'X-Robots-Tag': 'noindex',
  };
  return new Response(html, { headers });
}

/** Scripts go by the nonce and not by `'self'`, as the site's origin also serves what people upload. */
function policy(nonce: string): string {
  return [
    "default-src 'none'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'`,
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data: blob:",
    "media-src 'self' blob:",
    "connect-src 'self'",
    "frame-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
