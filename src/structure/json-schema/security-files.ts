import { ACL_RIGHTS } from '../../access/acl/acl.ts';
import { byName, choice, either, fileSchema, oneOrMany, settings, TEXT, WORDS } from './shapes.ts';

/** The schema of `security/groups.yaml`. A site can give groups properties of its own. */
export const GROUPS_FILE = fileSchema(
  "Corbel's user groups",
  byName({
    ...settings({
      id: [TEXT, 'Its id, if not the one that its name gives.'],
      type: [TEXT, 'A subtype of Group.'],
      groups: [WORDS, 'The groups that this one is a member of.'],
      members: [WORDS, 'The groups that are members of this one.'],
    }),
    additionalProperties: true,
  }),
);

/** The schema of `security/acls.yaml`. */
export const ACLS_FILE = fileSchema(
  "Corbel's ACLs",
  byName({ description: 'The rights of each group.', ...byName(oneOrMany(choice([...ACL_RIGHTS, 'edit']))) }),
);

const STEP = settings({
  name: [TEXT, 'Its name. Every workflow has Edit and Live.'],
  label: [TEXT, 'Its name in the admin.'],
  acl: [TEXT, 'The ACL that guards what is in this step.'],
});

const ROUTE = settings(
  {
    from: [TEXT, 'The step that it leaves.'],
    to: [TEXT, 'The step that it leads to.'],
    groups: [WORDS, 'The groups that may take it. The default is Everyone.'],
  },
  ['from', 'to'],
);

/** The schema of `security/workflows.yaml`. */
export const WORKFLOWS_FILE = fileSchema(
  "Corbel's workflows",
  byName(
    settings(
      {
        steps: [
          either({ type: 'array', items: either(TEXT, STEP, byName(STEP)) }, byName(STEP)),
          'Its steps, as a list or by name.',
        ],
        routes: [oneOrMany(ROUTE), 'The ways from step to step.'],
      },
      ['steps'],
    ),
  ),
);
