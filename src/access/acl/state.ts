import type { Node } from '../../graph/entity.ts';
import { PERMISSIONS, type PermissionLayer } from '../../schema/definitions.ts';
import type { Handle } from '../handle.ts';
import { placeIn } from '../workflow/workflow.ts';
import type { Acl, AclRight } from './acl.ts';
import { aclsOn, protectionOf } from './protection.ts';

/** The ACLs that bear on a node, and what they leave to one viewer. */
export interface AclState {
  layers: PermissionLayer[];
  typeAcl: string | null;
  stepAcl: string | null;
  acls: string[];
  multipleAcls: boolean;
  rights: AclRight[];
  /** The properties that have an ACL, by key or dotted path. Each right is within those on the node. */
  properties: { key: string; acl: string; rights: AclRight[] }[];
}

/** The state of a node that the viewer may read. */
export function aclStateOf(handle: Handle, node: Node): AclState {
  const { graph, rights } = handle;
  const { layers, typeAcl, stepAcls, propertyAcls, multipleAcls, workflow } = protectionOf(graph, node.type);
  const stepAcl = stepAcls.get(placeIn(workflow, node));
  const attached = layers.has('instance') ? aclsOn(graph, node.live ?? node) : [];
  const isReported = (right: AclRight): boolean => {
    const gives = (acl: Acl | undefined): boolean => !acl || rights.isGivenBy(acl, right, node);
    const passesInstance = !layers.has('instance') || attached.some(gives);
    return rights.isAdmin || (gives(typeAcl) && gives(stepAcl) && passesInstance);
  };
  const onProperty = (key: string): AclRight[] =>
    (['read', 'create', 'write'] as const).filter(
      (right) =>
        rights.allowsProperty(node, key, right) && (right === 'read' || handle.allows(node, 'write')),
    );
  return {
    layers: [...layers],
    typeAcl: typeAcl?.name ?? null,
    stepAcl: stepAcl?.name ?? null,
    acls: attached.map(({ name }) => name),
    multipleAcls,
    rights: [
      ...PERMISSIONS.filter((permission) => handle.allows(node, permission)),
      ...(['relate', 'export'] as const).filter(isReported),
    ],
    properties: Array.from(propertyAcls, ([key, { name }]) => ({ key, acl: name, rights: onProperty(key) })),
  };
}
