import { PERMISSION_LAYERS, PERMISSIONS } from '../../schema/definitions.ts';
import { DEFINITIONS, SHARED_GROUP, TYPE_MEMBER } from './members.ts';
import { API, AUDIENCE, METHOD, METHODS, NAME, VIEWS } from './methods.ts';
import { byName, choice, defined, FLAG, fileSchema, oneOrMany, settings, TEXT, WORDS } from './shapes.ts';

/** The schema of a file such as `schema/Post.yaml`. */
export const TYPE_FILE = fileSchema('A Corbel type', {
  ...settings({
    public: [FLAG, 'Everyone sees its instances, unless they say otherwise.'],
    authenticated: [FLAG, 'Signed-in users see its instances, unless they say otherwise.'],
    visibleAlways: [oneOrMany(AUDIENCE), 'Who sees all its instances, whatever they say.'],
    storage: [choice(['files', 'store']), 'Where new instances go. The default is files.'],
    grants: [
      byName(oneOrMany(choice([...PERMISSIONS, 'create']))),
      'The rights of each group on all instances.',
    ],
    api: [API, 'The endpoints that are open.'],
    traits: [WORDS, 'The types whose properties, views and methods it inherits.'],
    abstract: [FLAG, 'It has no instances of its own.'],
    changelog: [FLAG, 'Whether changes to its instances are recorded.'],
    label: [TEXT, 'Its name in the admin.'],
    description: [TEXT, 'What it is for.'],
    tags: [WORDS, 'Its tags in the OpenAPI document.'],
    properties: [byName(TYPE_MEMBER, NAME), 'Its properties, links and groups.'],
    views: [VIEWS, 'The keys that each view of the API shows.'],
    methods: [METHODS, 'Its methods, and callbacks such as onCreate.'],
    options: [defined('options'), 'Options by key.'],
    acl: [TEXT, 'The ACL that guards the type.'],
    defaultAcl: [TEXT, 'The ACL of instances that name none.'],
    permissions: [oneOrMany(choice(PERMISSION_LAYERS)), 'The layers of permissions that count.'],
    multipleAcls: [FLAG, 'Whether an instance may have several ACLs.'],
    workflow: [TEXT, 'The name of a workflow in security/workflows.yaml.'],
  }),
  definitions: DEFINITIONS,
});

/** The schema of `schema/_shared.yaml`. */
export const SHARED_FILE = fileSchema("Corbel's shared definitions", {
  ...settings({
    properties: [byName(defined('definition'), NAME), 'The properties and links that types can "use".'],
    groups: [byName(SHARED_GROUP, NAME), 'The groups that types can "use".'],
    functions: [METHODS, 'Global functions.'],
    methods: [METHODS, 'The same as "functions".'],
  }),
  definitions: DEFINITIONS,
});

/** The schema of `schema/_functions.yaml`. */
export const FUNCTIONS_FILE = fileSchema("Corbel's global functions", {
  ...METHODS,
  definitions: { method: METHOD },
});
