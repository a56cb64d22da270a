import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, writeFiles } from '../../sites.ts';
import { BLOG, USERS } from '../blog.ts';
import { adminSite, axe, openAdmin, shot } from '../harness.ts';

const PAGE = `---
path: /posts/{slug}
current: Post
---
<!doctype html>
<h1>\${current.title}</h1><div style="height: 2000px">\${current.body}</div>
<p id="reach"></p>
<script>
  let reached = 'nothing';
  try { reached = top.document.title; } catch {}
  fetch('/admin/api/session').then(() => 'the server', () => reached).then((what) => { reach.textContent = what; });
</script>`;

function repository() {
  const dir = folderWith({
    ...BLOG,
    'content/site.yaml': 'title: Harbour Pottery\ngit: { commit: true }',
    'content/pages/post.html': PAGE,
    'schema/File.yaml': 'grants: { Editors: [read, write, create] }',
    'schema/Folder.yaml': 'grants: { Editors: [read, write, create] }',
  });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Dev', '-c', 'user.email=dev@example.com', ...args], {
      cwd: dir,
      encoding: 'utf8',
    });
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '--message', 'Begin');
  return { dir, git };
}

function pasteImage(editor, bytes) {
  return editor.evaluate(
    (element, list) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([new Uint8Array(list)], 'ash.png', { type: 'image/png' }));
      element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    },
    [...bytes],
  );
}

it("does an editor's day", { timeout: 240_000 }, async () => {
  const { dir, git } = repository();
  const site = await adminSite({}, { dir, users: USERS });
  const { page, failures } = await openAdmin(site, { as: 'eve', path: '/content/Post/new' });
  const until = (ask) => expect.poll(ask, { timeout: 20_000 });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const [title, rating, body] = ['Title', 'Rating', 'Body'].map((name) =>
    page.getByRole('textbox', { name }),
  );
  const hasFocus = (field) => field.evaluate((element) => element === document.activeElement);
  const preview = page.frameLocator('iframe[title=Preview]').frameLocator('iframe:not(.loading)');
  const file = () => readFileSync(join(dir, 'content/data/Post/ash-glaze.md'), 'utf8');

  // Write, and meet an error.
  await body.fill('Sieve it ');
  await body.press('ControlOrMeta+b');
  await page.keyboard.type('twice');
  await body.press('End');
  await button('Publish').click();
  await page.getByText('Fill this in.').waitFor();
  await until(() => hasFocus(title)).toBe(true);
  expect(await axe(page)).toEqual([]);
  await shot(page, 'editor-error');
  await title.fill('Ash glaze');

  // Add an image in the text, and one as the cover.
  await pasteImage(body, BLOG['content/files/img/glaze.png']);
  await until(() => body.innerText()).toContain('![](/img/ash.png)');
  await button('Choose Cover').click();
  await page.getByRole('dialog').getByRole('searchbox').fill('kiln');
  await page.getByRole('dialog').getByText('kiln.png').click();

  // Reload, and get the text back.
  page.once('dialog', (question) => question.accept());
  await page.reload();
  await button('Restore them').click();
  await page.getByRole('link', { name: 'kiln.png' }).waitFor();

  // Preview: it keeps its place, names fields, and its scripts reach nothing.
  await until(() => preview.locator('strong').innerText()).toBe('twice');
  await until(() => preview.locator('img').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  await until(() => preview.locator('#reach').innerText()).toBe('nothing');
  await preview.locator('h1').click({ position: { x: 10, y: 10 } });
  await until(() => hasFocus(title)).toBe(true);
  await preview.locator('h1').evaluate(() => scrollTo(0, 500));
  await title.fill('Ash Glaze');
  await until(() => preview.locator('h1').innerText()).toBe('Ash Glaze');
  expect(await preview.locator('h1').evaluate(() => scrollY)).toBe(500);

  // Save a draft after the session has run out, and publish it.
  await page.context().clearCookies();
  await title.press('ControlOrMeta+s');
  await page.getByRole('dialog').getByLabel('Password').fill(site.password);
  await page.keyboard.press('Enter');
  await page.getByText('Draft saved').waitFor();
  expect((await site.as().get('/posts/ash-glaze')).status).toBe(404);
  await button('Publish').click();
  await page.getByText('Published', { exact: true }).waitFor();
  expect((await site.as().get('/posts/ash-glaze')).body).toContain('<strong>twice</strong>');

  // See the commit.
  await until(() => git('log', '--format=%an', '--', 'content/data/Post/ash-glaze.md')).toBe('eve\neve\n');
  await button('More actions').click();
  await page.getByRole('menuitem', { name: 'History' }).click();
  await page
    .getByRole('dialog')
    .getByText(/\beve\b/)
    .first()
    .waitFor();
  await page.keyboard.press('Escape');

  // Meet a conflict with a pull.
  await title.fill('Wood ash glaze');
  await rating.fill('4');
  const pulled = file().replace('title: Ash Glaze', 'title: Grey ash glaze\ndate: 2031-05-05');
  writeFiles(dir, { 'content/data/Post/ash-glaze.md': pulled });
  await button('Publish changes').click();
  await page.getByRole('dialog').getByText('Theirs', { exact: true }).click();
  expect(await axe(page)).toEqual([]);
  await shot(page, 'editor-clash');
  await button('Save with these').click();
  await until(file).toContain('rating: 4');
  expect(file()).toContain('title: Grey ash glaze\ndate: 2031-05-05');
  await until(() => title.inputValue()).toBe('Grey ash glaze');

  // Keep the next version beside the live one.
  await rating.fill('5');
  await button('Save draft').click();
  await button('Compare with live').click();
  await page.getByRole('dialog').getByText('Rating').waitFor();
  expect(await axe(page)).toEqual([]);
  await shot(page, 'editor-compare');
  expect(file()).toContain('rating: 4');
  await page.keyboard.press('Escape');

  // Discard that draft, and go back to the first version.
  const act = async (name) => {
    await button('More actions').click();
    await page.getByRole('menuitem', { name }).click();
  };
  await act('Discard draft');
  await button('Discard draft').click();
  await until(() => rating.inputValue()).toBe('4');
  await act('History');
  await page.getByText('First version').click();
  await button('Restore this version').click();
  await button('Restore').click();
  await page.getByText(/^Restored/).waitFor();
  await button('Close').click();
  await until(() => title.inputValue()).toBe('Ash Glaze');

  // Duplicate it, and delete the copy.
  await act('Duplicate');
  await page.waitForURL(/new\?from=/);
  await button('Publish').waitFor();
  await title.fill('Salt glaze');
  await button('Publish').click();
  await until(async () => (await site.as().get('/posts/salt-glaze')).body).toContain(
    '<strong>twice</strong>',
  );
  await page.waitForURL(/Post\/(?!new)/);
  await act('Delete');
  await button('Delete').click();
  await until(async () => (await site.as().get('/posts/salt-glaze')).status).toBe(404);
  const isExpected = (line) => /\/admin\/api\/(nodes|preview|session)/.test(line);
  expect(failures.filter((line) => !isExpected(line))).toEqual([]);
});
