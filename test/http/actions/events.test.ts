import { describe, expect, test } from 'vitest';
import {
  exportWith,
  id,
  LIBRARY,
  pages,
  problemsOf,
  release,
  textsOf,
} from '../../deployment/structr/exports.ts';
import { get, siteWith } from '../../sites.ts';
import { ask, member, peek } from '../pages/visiting.ts';
import { shelf } from './shelf.ts';

const fire = (site, element, body, headers = {}) =>
  ask(site, `/structr/rest/DOMElement/${id(element)}/event`, headers, {
    method: 'POST',
    body: JSON.stringify(body),
  });
const tagOf = (html, element) => new RegExp(`<[^>]*data-structr-id="${id(element)}"[^>]*>`).exec(html)?.[0];
const stateOf = (state) => `?structr-encoded-render-state=${encodeURIComponent(btoa(JSON.stringify(state)))}`;

test('triggers, inputs and targets carry their attributes', async () => {
  const site = await shelf();
  const html = await get(site, `/shelf/${id(10)}?p=4`);
  expect(problemsOf(site)).toEqual([]);
  expect(tagOf(html, 25)).toContain(
    'data-structr-event="click" data-structr-events="click" data-structr-action="create" data-structr-target="Book" ' +
      `data-structr-data-type="Book" data-structr-success-target="[data-structr-id='${id(20)}']" ` +
      'data-structr-failure-notifications="inline-text-message" data-name="css(#title)" data-year="json(2031)"',
  );
  expect(tagOf(html, 23)).toContain(
    `data-structr-target="\${book.id}" data-structr-id-expression="${id(12)}"`,
  );
  expect(tagOf(html, 23)).toContain('data-structr-dialog-text="Remove Ash?"');
  expect(tagOf(html, 27)).toMatch(/data-structr-target="p" .*data-p="5"/);
  expect(tagOf(html, 20)).toContain(`data-current-object-id="${id(10)}" data-request-p="4"`);
  expect(html).not.toContain(' books');
});

describe('an event', () => {
  test('creates the type of its mapping, with its constants', async () => {
    const site = await shelf();
    const response = await fire(site, 25, {
      structrAction: 'delete',
      structrTarget: 'Book',
      name: 'Dune',
      year: 1,
      bsToggle: 'x',
    });
    const { result } = await response.json();
    expect(await peek(site, `find('Book', '${result.id}').year`)).toBe('2031');
  });

  test('takes no other type, property or subject than its mapping allows', async () => {
    const site = await shelf();
    const statuses = [
      await fire(site, 25, { structrTarget: 'User', name: 'eve' }),
      await fire(site, 25, { structrTarget: 'Book', name: 'x', visibleToPublicUsers: true }),
      await fire(site, 28, { structrIdExpression: id(10) }),
      await fire(site, 28, { structrIdExpression: id(11), structrMethod: 'other' }),
      await fire(site, 23, { structrIdExpression: id(11) }),
      await fire(site, 24, {}),
    ].map(({ status }) => status);
    expect(statuses).toEqual([403, 403, 403, 403, 403, 404]);
    expect(await peek(site, "size(find('Book'))")).toBe('3');
  });

  test('needs its trigger to be shown to the viewer', async () => {
    const site = await shelf();
    expect((await fire(site, 32, { structrTarget: 'Book' })).status).toBe(404);
    expect((await fire(site, 32, { structrTarget: 'Book' }, await member(site, 'ada'))).status).toBe(200);
  });

  test('calls a method on the item of a repeater, or on `current`', async () => {
    const site = await shelf();
    for (const element of [28, 41])
      expect((await (await fire(site, element, { structrIdExpression: id(11) })).json()).result).toBe('CLAY');
  });

  test('is also read from the older attribute', async () => {
    const button = `<button data-structr-meta-id="${id(20)}" data-structr-meta-event-mapping="{&quot;click&quot;:&quot;create&quot;}" data-structr-target="Book" data-year="7">x</button>`;
    const site = await exportWith({ ...release('4.1'), ...LIBRARY, ...pages({ p: button }) });
    expect(problemsOf(site)).toEqual([]);
    expect(await get(site, '/p')).toContain('data-structr-action="create" data-structr-target="Book"');
    await fire(site, 20, { structrTarget: 'Book', year: '7' });
    expect(await peek(site, "size(find('Book', 'year', 7))")).toBe('1');
  });

  test('that runs a flow is named as unsupported', async () => {
    const site = await shelf({
      'events/action-mapping.json': [{ event: 'click', action: 'flow', triggerElements: [id(25), id(99)] }],
    });
    expect(problemsOf(site).join()).toMatch(/does not run the action "flow".*names the element "a+99"/s);
    expect((await fire(site, 25, {})).status).toBe(422);
  });
});

describe('a partial', () => {
  test('is served by id or name, with `current` and the items of its render state', async () => {
    const site = await shelf();
    const texts = async (path) => textsOf(await get(site, path));
    expect(await texts('/List')).toBe('Ash|Remove|Shout|Clay|Remove|Shout|Secret|Remove|Shout');
    expect(await texts(`/structr/html/${id(21)}${stateOf({ book: id(11) })}`)).toBe('Clay|Remove|Shout');
    expect(await texts(`/structr/html/${id(40)}/${id(12)}`)).toBe('Ash');
    expect(await texts(`/${id(30)}`)).toBe('3 books');
    expect(await texts(`/${id(44)}`)).toBe('foot');
    expect((await ask(site, `/${id(21)}${stateOf({ book: id(10) })}`)).status).toBe(404);
    expect((await ask(site, `/${id(21)}?structr-encoded-render-state=x1`)).status).toBe(400);
  });

  test('is not found where its page, a condition around it or its template keeps it back', async () => {
    const site = await shelf();
    const ada = await member(site, 'ada');
    for (const element of [31, 42, 43]) {
      expect((await ask(site, `/${id(element)}`, { Referer: 'http://localhost/staff' })).status).toBe(404);
      expect((await ask(site, `/${id(element)}`, ada)).status).toBe(200);
    }
    expect((await ask(site, '/Unused', ada)).status).toBe(404);
  });

  test('is never a hand-written part', async () => {
    const site = await siteWith({ 'content/pages/p.html': '<p c:name="Side">${this.id}</p>' });
    for (const path of ['/Side', `/${textsOf(await get(site, '/p'))}`])
      expect((await ask(site, path)).status).toBe(404);
  });
});
