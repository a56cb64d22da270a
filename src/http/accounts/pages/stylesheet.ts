const CSS = `:root {
  color-scheme: light dark;
  --corbel-font: system-ui, -apple-system, "Segoe UI", Roboto, sans-serif;
  --corbel-radius: 0.5rem;
  --corbel-background: #f5f4f1;
  --corbel-surface: #fff;
  --corbel-text: #1e2226;
  --corbel-muted: #5b636b;
  --corbel-border: #8b929a;
  --corbel-accent: #215e8c;
  --corbel-on-accent: #fff;
  --corbel-error: #b3261e;
  --corbel-success: #1c6b40;
}
@media (prefers-color-scheme: dark) {
  :root {
    --corbel-background: #14171a;
    --corbel-surface: #1e2226;
    --corbel-text: #e9ebed;
    --corbel-muted: #a4acb4;
    --corbel-border: #69727b;
    --corbel-accent: #8cc2ec;
    --corbel-on-accent: #10212e;
    --corbel-error: #ffa39b;
    --corbel-success: #86d9a8;
  }
}
* { box-sizing: border-box; margin: 0; }
body {
  display: grid;
  grid-template-columns: minmax(0, 25rem);
  place-content: start center;
  gap: 1.5rem;
  padding: clamp(2rem, 12vh, 8rem) 1rem 2rem;
  background: var(--corbel-background);
  color: var(--corbel-text);
  font: 1rem / 1.5 var(--corbel-font);
  overflow-wrap: anywhere;
}
header { text-align: center; }
a { color: var(--corbel-accent); text-underline-offset: 0.2em; }
.site { color: inherit; font-size: 1.125rem; font-weight: 600; text-decoration: none; }
.card, form { display: grid; gap: 1.125rem; }
.card {
  padding: clamp(1.25rem, 6vw, 2rem);
  border: 1px solid color-mix(in srgb, var(--corbel-border) 28%, transparent);
  border-radius: calc(var(--corbel-radius) * 1.5);
  background: var(--corbel-surface);
  box-shadow: 0 1px 2px #0000000a, 0 8px 24px #0000000d;
}
h1 { font-size: 1.375rem; font-weight: 600; line-height: 1.25; letter-spacing: -0.01em; }
.intro { margin-top: -0.5rem; color: var(--corbel-muted); }
.notice, .alert {
  padding: 0.625rem 0.875rem;
  border-radius: var(--corbel-radius);
  background: color-mix(in srgb, currentColor 10%, transparent);
  font-size: 0.9375rem;
}
.notice { color: var(--corbel-success); }
.field { display: grid; gap: 0.375rem; }
.field:has([type="checkbox"]) { grid-template-columns: auto 1fr; align-items: center; column-gap: 0.625rem; }
.field p { grid-column: 1 / -1; font-size: 0.875rem; }
label { font-size: 0.9375rem; font-weight: 500; }
input, button { width: 100%; min-height: 2.75rem; padding: 0 0.75rem; border-radius: var(--corbel-radius); font: inherit; }
input { border: 1px solid var(--corbel-border); background: transparent; color: inherit; }
input[type="checkbox"] { order: -1; width: 1.25rem; min-height: 1.25rem; accent-color: var(--corbel-accent); }
:focus-visible { outline: 2px solid var(--corbel-accent); outline-offset: 2px; }
input:focus-visible { outline-offset: -1px; }
input[aria-invalid] { border-color: var(--corbel-error); outline-color: var(--corbel-error); }
.hint { color: var(--corbel-muted); }
.error, .alert { color: var(--corbel-error); }
button {
  margin-top: 0.25rem;
  border: 1px solid transparent;
  background: var(--corbel-accent);
  color: var(--corbel-on-accent);
  font-weight: 600;
  cursor: pointer;
}
button:hover { filter: brightness(1.1); }
nav { display: flex; flex-wrap: wrap; justify-content: center; gap: 0.5rem 1.5rem; font-size: 0.9375rem; }
`;

/** `/admin/account.css`: the look of the ready-made pages. */
export function stylesheet(): Response {
  return new Response(CSS, {
    headers: { 'Content-Type': 'text/css;charset=UTF-8', 'Cache-Control': 'max-age=3600' },
  });
}
