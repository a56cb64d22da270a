import type { SchemaDefinition } from '../definitions.ts';
import { assign, builtInRelationship, builtInType, derived, system } from './declare.ts';

/** The type that every node type inherits from. */
export const NODE = 'NodeInterface';
/** The type that every relationship type inherits from. */
export const LINK = 'RelationshipInterface';

const ENTITY = {
  id: derived('String'),
  type: derived('String'),
  createdDate: system('Date'),
  lastModifiedDate: system('Date'),
  createdBy: system('String'),
  lastModifiedBy: system('String'),
  visibleToPublicUsers: 'Boolean',
  visibleToAuthenticatedUsers: 'Boolean',
};

/** What all entities have, and the types of users and groups. */
export const coreTypes: Omit<SchemaDefinition, 'functions'> = {
  types: [
    builtInType(
      NODE,
      { isAbstract: true },
      {
        ...ENTITY,
        name: { type: 'String', indexed: true },
        slug: { type: 'String', indexed: true },
        hidden: 'Boolean',
        draft: 'Boolean',
        step: 'String',
        publicFrom: 'Date',
        publicUntil: 'Date',
        acls: 'String[]',
        ownerId: derived('String'),
      },
    ),
    builtInType(
      LINK,
      { isAbstract: true },
      {
        ...ENTITY,
        relType: derived('String'),
        sourceId: derived('String'),
        targetId: derived('String'),
        sourceNode: derived(NODE),
        targetNode: derived(NODE),
      },
    ),
    builtInType(
      'Principal',
      { isAbstract: true, storage: 'store' },
      {
        eMail: { type: 'String', unique: true },
        password: 'Password',
        salt: system('Secret'),
        isAdmin: 'Boolean',
        blocked: 'Boolean',
        locale: 'String',
        passwordAttempts: system('Integer'),
        passwordChangeDate: system('Date'),
        lastLoginDate: system('Date'),
        twoFactorSecret: 'Secret',
        isTwoFactorUser: 'Boolean',
      },
    ),
    builtInType(
      'User',
      { traits: ['Principal'], inPublic: 'isUser' },
      { isUser: derived('Boolean'), confirmationKey: 'Secret' },
    ),
    builtInType(
      'Group',
      { traits: ['Principal'], inPublic: 'isGroup members blocked' },
      { name: { type: 'String', notNull: true, unique: true }, isGroup: derived('Boolean') },
    ),
  ],
  relationships: [
    builtInRelationship(['Principal', 'owner', '1'], 'OWNS', [NODE, 'ownedNodes', '*'], {
      name: 'PrincipalOwnsNode',
    }),
    builtInRelationship(['Principal', 'grantees', '*'], 'SECURITY', [NODE, 'grantedNodes', '*'], {
      name: 'Security',
      assignments: assign({ allowed: { type: 'Enum[]', format: 'read, write, delete, accessControl' } }),
    }),
    builtInRelationship(['Group', 'groups', '*'], 'CONTAINS', ['Principal', 'members', '*']),
  ],
};
