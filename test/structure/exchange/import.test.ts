import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exportSchema, openSite, planSchemaImport } from '../../../src/core.ts';
import { applyOperations, previewOperations } from '../../../src/structure/operations.ts';
import { siteWith } from '../../sites.ts';

const POST = `# Posts of the blog
public: true
properties:
  title: { type: String, required: true } # shown in lists
  # Stars
  rating: Integer
  note: String
methods:
  onSave: ./save.js
`;
const BLOG = {
  'schema/Post.yaml': POST,
  'schema/save.js': '$.log(1);',
  'content/data/Post/a.yaml': 'title: A\nnote: Mine\n',
};
const read = (site, path) => readFileSync(join(site.projectDir, path), 'utf8');
const script = (calls) => `const s = schemaScript();\n${calls}`;
const post = (properties) => script(`s.type('Post', { public: true, properties: { ${properties} } });`);
const TITLE = "title: { type: 'String', notNull: true }";

async function importInto(site, text, options = {}) {
  const plan = await planSchemaImport(site, text);
  applyOperations(site, plan.operations, options);
  return plan;
}

async function reopened(site, template, as) {
  await site.close();
  const next = await openSite(site.projectDir, site.options);
  return next.evaluate(template, { as }).finally(() => next.close());
}

describe('an import into a site', () => {
  it.each(['xml', 'json', 'ts'])('of its own export as %s changes nothing', async (format) => {
    const site = await siteWith(BLOG);
    const { text } = await exportSchema(site, { format });
    expect(await planSchemaImport(site, text)).toEqual({ operations: [], types: ['Post'], warnings: [] });
  });

  it('changes only the lines that mean something else', async () => {
    const site = await siteWith(BLOG);
    await importInto(site, post(`rating: 'Long', ${TITLE}, note: 'String', day: 'Date'`));
    expect(read(site, 'schema/Post.yaml')).toBe(`# Posts of the blog
public: true
properties:
  # Stars
  rating: Long
  title: { type: String, required: true } # shown in lists
  note: String
  day: Date
methods:
  onSave: ./save.js
`);
  });

  it('leaves no other spelling of a setting that it changes', async () => {
    const site = await siteWith(BLOG);
    await importInto(site, post("title: { type: 'String', label: 'T' }, note: 'String'"));
    expect(read(site, 'schema/Post.yaml')).toContain('title: { type: String, label: T }');
  });

  it('updates a function where it is declared', async () => {
    const site = await siteWith({ 'schema/_shared.yaml': 'methods:\n  greet: log(1)\n' });
    await importInto(site, script("s.function('greet', 'log(2)'); s.function('bye', 'log(3)');"));
    expect(read(site, 'schema/_shared.yaml')).toBe('methods:\n  greet: log(2)\n');
    expect(read(site, 'schema/_functions.yaml')).toBe('bye: log(3)\n');
  });

  it.each([
    ['loses a value', post(TITLE), 'lost'],
    ['makes data invalid', post(`${TITLE}, note: 'String', day: { type: 'Date', notNull: true }`), 'invalid'],
    ['deletes instances', script("s.deleteType('Post'); s.type('Post');"), 'lost'],
  ])('that %s needs confirmation', async (_what, text, list) => {
    const site = await siteWith(BLOG);
    const { operations } = await planSchemaImport(site, text);
    expect(previewOperations(site, operations)[list]).toHaveLength(1);
    expect(() => applyOperations(site, operations)).toThrow();
    expect(read(site, 'schema/Post.yaml')).toBe(POST);
    applyOperations(site, operations, { confirm: true });
    expect(await reopened(site, '${size(find("Post"))}', 'superadmin')).toBe(
      text.includes('delete') ? '0' : '1',
    );
  });

  it('declares unknown ACLs and workflows so that the site loads and stays closed', async () => {
    const site = await siteWith({
      ...BLOG,
      'content/security/acls.yaml': '# Ours\nOpen: { Everyone: [read] }\n',
    });
    const text = (name) =>
      `<propertyAssignment alias="${name}" acl="Open"><property name="${name}" dataType="Text"/></propertyAssignment>`;
    const xml = `<type name="POST" acl="Back office" workflow="Review"><assignments>${text('TITLE')}${text('NOTE')}</assignments></type>`;
    const { warnings } = await importInto(site, xml);
    expect(warnings.map(({ message }) => message)).toEqual([
      'the ACL "Back office" is unknown, and is declared without rights for anybody',
      'the workflow "Review" is unknown, and is declared without routes',
    ]);
    expect(read(site, 'content/security/acls.yaml')).toBe(
      '# Ours\nOpen: { Everyone: [read] }\nBack office: {}\n',
    );
    expect(await reopened(site, '${size(find("Post"))}')).toBe('0');
  });

  it('keeps a shared definition that nothing uses yet', async () => {
    const site = await siteWith();
    await importInto(site, script("s.property('city', 'String');"));
    expect(read(site, 'schema/_shared.yaml')).toBe('properties:\n  city: String\n');
  });

  it('reads the script files of a schema.json, and no others', async () => {
    const site = await siteWith({ 'old/A/methods/one': 'log(1)', 'old/notes.txt': 'private' });
    const methods = { one: { source: './A/methods/one' }, two: { source: './notes.txt' } };
    const scriptsDir = join(site.projectDir, 'old');
    const plan = await planSchemaImport(site, JSON.stringify({ definitions: { A: { methods } } }), {
      scriptsDir,
    });
    expect(plan.operations[0].files['schema/A.yaml']).toContain('log(1)');
    expect(JSON.stringify(plan)).not.toContain('private');
    expect(plan.warnings[0].message).toContain('no file "./notes.txt"');
  });

  it('reports all mistakes, and writes nothing', async () => {
    const site = await siteWith(BLOG);
    const text = script("s.type('A', { labl: 'x' });\ns.type('B', { storage: 'cloud' });");
    await expect(planSchemaImport(site, text, { file: 'in.ts' })).rejects.toThrow(
      /^in.ts:2:.*"labl".*\nin.ts:3:.*cloud/,
    );
    expect(existsSync(join(site.projectDir, 'schema/A.yaml'))).toBe(false);
  });
});
