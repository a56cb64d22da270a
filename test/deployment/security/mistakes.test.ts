import { expect, test } from 'vitest';
import { projectWith } from '../../store/projects.ts';

const [ACLS, FLOWS] = ['content/security/acls.yaml', 'content/security/workflows.yaml'];
const [POST, FILE, DRAFT] = [
  'schema/Post.yaml',
  'content/data/Post/a.yaml',
  'content/data/Post/a.draft.yaml',
];
const flow = (steps, route = '{ from: Edit, to: Live }') =>
  `Desk:\n  steps: ${steps}\n  routes: [${route}]\n`;
const SOUND = {
  'content/security/groups.yaml': 'Editors: {}\n',
  [ACLS]: 'Staff: { Editors: [read] }\n',
  [FLOWS]: flow('[Edit, { name: Review, acl: Staff }, Legal: { label: Lawyers }, Live]'),
  [POST]: 'public: true\n',
  [FILE]: 'name: A\n',
};

test.each([
  [ACLS, 'Staff: { Editor: [read] }', '1:10: error: no group "Editor". Did you mean "Editors"?'],
  [
    ACLS,
    'Staff: { Editors: [raed] }',
    '1:20: error: an item of "Editors" cannot be "raed". Did you mean "read"?',
  ],
  [ACLS, 'Staff: { Owner: [create] }', '1:10: warning: a node has no Owner before it is created'],
  [FLOWS, flow('[Edit]', ''), '1:1: error: the workflow "Desk" has no step Live'],
  [FLOWS, flow('[Edit, Edit, Live]'), '2:17: error: the step Edit is listed twice'],
  [FLOWS, flow('{ Edit: { acl: Stuff }, Live: {} }'), '2:25: error: no ACL "Stuff". Did you mean "Staff"?'],
  [
    FLOWS,
    flow('[Edit, Live]', '{ from: Edti, to: Live }'),
    '3:20: error: no step "Edti". Did you mean "Edit"?',
  ],
  [FLOWS, flow('[Edit, Live]', '{ from: Edit, to: Live, groups: [Boss] }'), '3:44: error: no group "Boss"'],
  [POST, 'acl: Stuff', '1:6: error: no ACL "Stuff"'],
  [POST, 'workflow: Dusk', '1:11: error: no workflow "Dusk". Did you mean "Desk"?'],
  [POST, 'properties: { a: { type: String, acl: Stuff } }', '1:39: error: no ACL "Stuff"'],
  [POST, 'workflow: Desk\nproperties: { step: Integer }', '2:15: error: Post.step is needed for the steps'],
  [POST, 'permissions: [instance]\nacl: Staff', '1:14: warning: the "acl" of Post has no effect'],
  [
    POST,
    'permissions: [instance]\nproperties: { name: { acl: Staff } }',
    '1:14: warning: the ACL of Post.name has no',
  ],
  [POST, 'permissions: []', '1:14: warning: these "permissions" let everybody change and delete every Post'],
  [FILE, 'acls: [Stuff]', '1:1: error: no ACL "Stuff"'],
  [FILE, 'step: Review', '1:7: error: the workflow Default has no step "Review". Use one of: Edit, Live.'],
  [DRAFT, 'public: false', '1:1: warning: a draft takes "public" from the live Post'],
  ['content/data/Post/b.draft.yaml', 'name: B', '1:1: error: this draft has no live node beside it'],
])('%s with %j is reported in place', async (path, text, message) => {
  const { messages } = await projectWith({ ...SOUND, [path]: text }).open();
  expect(messages.join('\n')).toContain(`${path}:${message}`);
});

test('sound files draw no problem, and a type may have a step of its own', async () => {
  const site = await projectWith({
    ...SOUND,
    [POST]: 'public: true\nproperties: { step: String }',
    [FILE]: 'step: stir',
  }).open();
  expect(site.messages).toEqual([]);
  expect(await site.evaluate("${first(find('Post')).step}")).toBe('stir');
});
