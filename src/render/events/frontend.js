// Runs the event action mappings of exported pages. It works as a module and as a classic script.
(() => {
  const BASE = '';
  const LOADED = Symbol.for('corbel.frontend');
  if (window[LOADED]) return;
  window[LOADED] = true;

  const wired = new WeakSet();
  const busy = new WeakSet();
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const camel = (name) => name.replace(/-([a-z])/g, (_all, letter) => letter.toUpperCase());
  const fire = (element, name, detail) =>
    element.dispatchEvent(new CustomEvent(name, { bubbles: true, detail }));
  const pageHeader = () => ({ 'Corbel-Page': location.pathname + location.search });

  /** The matches in the smallest part of the page around an element, so that a repeated row finds its own. */
  function nearest(element, selector) {
    for (let around = element; around; around = around.parentElement) {
      const found = around.matches(selector) ? [around] : all(selector, around);
      if (found.length > 0) return found;
    }
    return [];
  }

  function inputValue(input) {
    if (input.type === 'checkbox' && !input.hasAttribute('value')) return input.checked;
    if (input.type === 'checkbox' || input.type === 'radio') return input.checked ? input.value : null;
    if (input.type === 'select-multiple') return [...input.selectedOptions].map((option) => option.value);
    return (input.value ?? input.textContent) || null;
  }

  function groupValue(inputs) {
    const [first] = inputs;
    if (!first) return null;
    if (first.type === 'radio') {
      const group = first.name ? all(`[name="${CSS.escape(first.name)}"]`, first.form ?? document) : inputs;
      return group.find((radio) => radio.checked)?.value ?? null;
    }
    if (inputs.length === 1) return inputValue(first);
    return inputs.map(inputValue).filter((value) => value !== null);
  }

  function selectorOf(kind, text) {
    if (kind === 'id') return `[data-structr-id="${CSS.escape(text)}"]`;
    if (kind === 'name') return `[name="${CSS.escape(text)}"]`;
    // An HTML id may start with a digit, which a selector cannot.
    return text.startsWith('#') && document.getElementById(text.slice(1))
      ? `#${CSS.escape(text.slice(1))}`
      : text;
  }

  function resolve(trigger, text) {
    const [, kind, inner] = /^(css|id|name|json)\((.*)\)$/s.exec(text) ?? [];
    if (!kind) return text;
    return kind === 'json' ? JSON.parse(inner) : groupValue(nearest(trigger, selectorOf(kind, inner)));
  }

  function bodyOf(trigger) {
    const filled = Object.entries(trigger.dataset).filter(([, text]) => text !== '');
    const entries = filled.map(([key, text]) => [key, resolve(trigger, text)]);
    const name = trigger.getAttribute('name');
    if (name && !(trigger instanceof HTMLFormElement)) entries.push([name, inputValue(trigger)]);
    return Object.fromEntries(entries);
  }

  async function post(trigger) {
    try {
      const response = await fetch(`${BASE}/structr/rest/DOMElement/${trigger.dataset.structrId}/event`, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json', ...pageHeader() },
        body: JSON.stringify(bodyOf(trigger)),
      });
      const reply = await response.json().catch(() => ({}));
      return { ok: response.ok, status: response.status, reply: reply ?? {} };
    } catch (error) {
      return { ok: false, status: 0, reply: { message: error.message } };
    }
  }

  /** Replaces an element with what the server renders for it now. One that the page no longer has is removed. */
  async function refresh(element) {
    const { structrId, currentObjectId, structrRenderState } = element.dataset;
    const query = new URLSearchParams();
    for (const { name, value } of element.attributes)
      if (name.startsWith('data-request-')) query.set(camel(name.slice('data-request-'.length)), value);
    for (const [name, value] of new URLSearchParams(location.search)) query.set(name, value);
    if (structrRenderState) query.set('structr-encoded-render-state', structrRenderState);
    const path = [structrId, currentObjectId].filter(Boolean).join('/');
    const response = await fetch(`${BASE}/structr/html/${path}?${query}`, { headers: pageHeader() });
    if (response.status === 404) element.remove();
    else if (response.ok) replace(element, await response.text());
  }

  function replace(element, html) {
    if (!element.isConnected) return;
    const template = document.createElement('template');
    template.innerHTML = html.trim();
    const fresh = [...template.content.children];
    const hadFocus = element.contains(document.activeElement) && document.activeElement.id;
    element.replaceWith(template.content);
    for (const each of fresh) {
      wire(each, true);
      fire(each, 'structr-reload');
    }
    if (hadFocus) document.getElementById(hadFocus)?.focus();
  }

  function navigate(pattern, reply) {
    const fill = (_whole, path) =>
      encodeURIComponent(path.split('.').reduce((value, key) => value?.[key], reply) ?? '');
    const filled = pattern.replace(/\{(result[\w.]*)\}/g, fill);
    const lacksBase = /^\/(?!\/)/.test(filled) && !`${filled}/`.startsWith(`${BASE}/`);
    const url = new URL(lacksBase ? BASE + filled : filled, location.href);
    if (/^https?:$/.test(url.protocol)) location.assign(url);
  }

  async function follow(trigger, target, outcome) {
    if (target === 'url:') location.reload();
    else if (target.startsWith('url:')) navigate(target.slice(4), outcome.reply);
    else if (target.startsWith('event:')) fire(trigger, target.slice(6), outcome);
    else if (target === 'sign-out') {
      await fetch(`${BASE}/structr/rest/logout`, { method: 'POST' });
      location.reload();
    } else {
      const elements = all(target);
      if (elements.some((element) => !element.dataset.structrId)) location.reload();
      else await Promise.all(elements.map((element) => refresh(element)));
    }
  }

  function notify(trigger, prefix, outcome) {
    const setting = (detail = '') => trigger.dataset[`${prefix}Notifications${detail}`];
    const text = outcome.ok ? 'Done.' : (outcome.reply.message ?? `Failed with status ${outcome.status}.`);
    const later = (undo) => {
      const delay = Number(setting('Delay') ?? 5000);
      if (delay > 0) setTimeout(undo, delay);
    };
    if (setting() === 'system-alert') alert(text);
    else if (setting() === 'fire-event' && setting('Event')) fire(trigger, setting('Event'), outcome);
    else if (setting() === 'inline-text-message') {
      if (trigger.nextElementSibling?.matches('.structr-notification')) trigger.nextElementSibling.remove();
      const note = Object.assign(document.createElement('span'), { textContent: text });
      note.className = `structr-notification ${outcome.ok ? 'success' : 'failure'}`;
      note.setAttribute('role', outcome.ok ? 'status' : 'alert');
      trigger.after(note);
      later(() => note.remove());
    } else if (setting()?.startsWith('custom-dialog')) {
      const selector = setting(setting() === 'custom-dialog' ? 'Partial' : 'CustomDialogElement');
      for (const dialog of selector ? all(selector) : []) later(reveal(dialog));
    }
  }

  /** Shows an element, and gives the function that hides it again. */
  function reveal(dialog) {
    const [hidden, hasClass] = [dialog.hidden, dialog.classList.contains('hidden')];
    dialog.hidden = false;
    dialog.classList.remove('hidden');
    dialog.show?.();
    return () => {
      if (hidden) dialog.hidden = true;
      if (hasClass) dialog.classList.add('hidden');
      dialog.close?.();
    };
  }

  /** The new page goes into the address, so that later events and a reload stay on it. */
  async function turnPage({ dataset }) {
    const { structrTarget: name, structrSuccessTarget: target = 'url:' } = dataset;
    const url = new URL(location.href);
    url.searchParams.set(name, dataset[camel(name)]);
    const elements = /^(url:|event:|sign-out$)/.test(target) ? [] : all(target);
    if (elements.length === 0 || elements.some((element) => !element.dataset.structrId)) location.assign(url);
    else {
      history.replaceState(history.state, '', url);
      await Promise.all(elements.map((element) => refresh(element)));
    }
  }

  async function act(trigger) {
    const { dataset } = trigger;
    const question = [dataset.structrDialogTitle, dataset.structrDialogText].filter(Boolean).join('\n\n');
    if (dataset.structrDialogType === 'okcancel' && !confirm(question)) return;
    if (/-page$/.test(dataset.structrAction)) return turnPage(trigger);
    const outcome = await post(trigger);
    const prefix = outcome.ok ? 'structrSuccess' : 'structrFailure';
    notify(trigger, prefix, outcome);
    if (dataset[`${prefix}Target`]) await follow(trigger, dataset[`${prefix}Target`], outcome);
  }

  function listen(trigger, isRefreshed) {
    let queue = Promise.resolve();
    const handle = (event) => {
      const isPress = event?.type === 'submit' || event?.type === 'click';
      if (isPress && !/^(checkbox|radio)$/.test(event.target.type)) event.preventDefault();
      // A double click must not create twice, while each change of an input has to arrive, and in order.
      if (isPress && busy.has(trigger)) return;
      busy.add(trigger);
      queue = queue.then(() => act(trigger).catch(reportError)).then(() => busy.delete(trigger));
    };
    for (const name of trigger.dataset.structrEvents.split(/[\s,]+/)) {
      if (name !== 'load') trigger.addEventListener(name, handle);
      else if (!isRefreshed) handle();
    }
  }

  function loadLater(element, isFilled) {
    const { structrRenderingMode: mode, structrDelayOrInterval: delay = 1000 } = element.dataset;
    const load = () => element.isConnected && refresh(element).catch(reportError);
    if (mode === 'periodic') {
      const timer = setInterval(() => load() || clearInterval(timer), Number(delay));
    }
    if (isFilled) return;
    if (mode === 'delayed') setTimeout(load, Number(delay));
    else if (mode !== 'visible') load();
    else {
      const observer = new IntersectionObserver((entries) => {
        if (!entries.some((entry) => entry.isIntersecting)) return;
        observer.disconnect();
        load();
      });
      observer.observe(element);
    }
  }

  /** A refreshed root comes with its content, but the lazy elements inside it do not. */
  function wire(root, isRefreshed = false) {
    for (const element of [root, ...all('[data-structr-id]', root)]) {
      if (wired.has(element)) continue;
      wired.add(element);
      if (element.dataset?.structrEvents) listen(element, isRefreshed);
      if (element.dataset?.structrRenderingMode) loadLater(element, isRefreshed && element === root);
    }
  }

  function start() {
    wire(document.documentElement);
    new MutationObserver((records) => {
      for (const node of records.flatMap((record) => [...record.addedNodes]))
        if (node instanceof Element && !wired.has(node)) wire(node);
    }).observe(document.documentElement, { childList: true, subtree: true });
  }

  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', start);
  else start();
})();
