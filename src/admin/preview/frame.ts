/** Runs first in each previewed page: keeps the scroll position, and tells of clicks on marked values. */
const IN_PAGE = `(top) => {
  const tell = (message) => parent.postMessage(message, '*');
  const values = [];
  const valueAt = ({ clientX: x, clientY: y }) => values.find(({ range }) => {
    const box = range.getBoundingClientRect();
    return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
  });
  const outline = document.createElement('corbel-outline');
  const show = (value) => {
    if (!value) return outline.remove();
    const { left, top, width, height } = value.range.getBoundingClientRect();
    outline.style.cssText = 'position:fixed;z-index:2147483647;pointer-events:none;border-radius:3px;' +
      'outline:2px solid #4a90c8;outline-offset:4px;' +
      'left:' + left + 'px;top:' + top + 'px;width:' + width + 'px;height:' + height + 'px';
    document.documentElement.append(outline);
  };
  const findValues = () => {
    const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
    for (let start; comments.nextNode(); ) {
      const comment = comments.currentNode;
      if (comment.data.startsWith('value:')) start = comment;
      if (comment.data !== '/value' || !start) continue;
      const range = new Range();
      range.setStartAfter(start);
      range.setEndBefore(comment);
      values.push({ range, field: decodeURIComponent(start.data.slice('value:'.length)) });
    }
  };
  let isShown = false;
  const reveal = () => {
    if (isShown) return;
    isShown = true;
    scrollTo({ top, behavior: 'instant' });
    tell({ isReady: true });
  };
  addEventListener('DOMContentLoaded', () => { findValues(); setTimeout(reveal, 600); });
  addEventListener('load', reveal);
  addEventListener('scroll', () => { show(); if (isShown) tell({ top: scrollY }); });
  addEventListener('mousemove', (event) => show(valueAt(event)));
  addEventListener('mouseout', (event) => event.relatedTarget || show());
  addEventListener('click', (event) => {
    if (event.target.closest('a[href]')) event.preventDefault();
    const value = valueAt(event);
    if (value) tell({ field: value.field });
  }, true);
}`;

/** Shows each page in a new frame, and drops the last one only when that is ready, so that nothing flickers. */
const IN_FRAME = String.raw`
  let shown, next, scrolled = 0;
  const load = ({ html, url }) => {
    const base = document.createElement('base');
    base.href = url;
    const head = base.outerHTML + '<script>(' + inPage + ')(' + scrolled + ')</scr' + 'ipt>';
    next?.remove();
    next = Object.assign(document.createElement('iframe'), { title: 'Page', className: 'loading' });
    next.srcdoc = html.replace(/^\s*(<!doctype[^>]*>)?/i, (start) => start + head);
    document.body.append(next);
  };
  addEventListener('message', ({ source, data }) => {
    if (source === parent) return load(data);
    if (source === next?.contentWindow && data.isReady) {
      shown?.remove();
      [shown, next] = [next, undefined];
      shown.className = '';
    }
    if (source !== shown?.contentWindow) return;
    if (typeof data.top === 'number') scrolled = data.top;
    if (typeof data.field === 'string') parent.postMessage({ field: data.field }, '*');
  });
`;

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Preview</title>
<style>iframe { position: fixed; inset: 0; width: 100%; height: 100%; border: 0; } .loading { z-index: -1; opacity: 0; }</style>
<body><script>{ const inPage = ${IN_PAGE}; ${IN_FRAME} }</script></body>
</html>
`;

/**
 * The empty frame that previews are posted into. Its sandbox gives it and the pages in it an origin of their own,
 * so their scripts have neither the editor's session nor the admin's window, and can send no form or request.
 */
export function previewFrame(): Response {
  const policy = "sandbox allow-scripts; connect-src 'none'; form-action 'none'; object-src 'none'";
  const headers = {
    'Content-Type': 'text/html;charset=UTF-8',
    'Content-Security-Policy': policy,
    'X-Frame-Options': 'SAMEORIGIN',
    'Referrer-Policy': 'no-referrer',
  };
  return new Response(PAGE, { headers });
}
