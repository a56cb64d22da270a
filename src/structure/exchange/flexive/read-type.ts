import type { PrintedMap } from '../../../deployment/schema/print.ts';
import { mapOf, unlessEmpty } from '../../../deployment/schema/print-values.ts';
import { CORBEL_TYPES } from '../../../deployment/structr/schema/stock.ts';
import { PERMISSION_LAYERS } from '../../../schema/definitions.ts';
import { setFrom } from '../origins.ts';
import type { XmlElement } from './elements.ts';
import type { AssignmentReader } from './read-assignments.ts';
import type { SettingsReader } from './read-settings.ts';
import type { AssignmentNode, ExportTree, TypeNode } from './tree.ts';
import { DEFAULT_ACL, DEFAULT_WORKFLOW, SCRIPT_EVENTS, SWITCHES } from './vocabulary.ts';

/** The attributes that Corbel has no counterpart for, with the value that says nothing. */
const UNMATCHED = {
  ...{ category: 'User', languageMode: 'Multiple', maxVersions: '-1', autoVersion: 'false' },
  ...{ state: 'Available', includedInSuperTypeQueries: 'true', historyAge: '0' },
};

/** The readers that one file needs. */
export interface Readers {
  tree: ExportTree;
  settings: SettingsReader;
  assignments: AssignmentReader;
}

/** What the file of a type is to say. */
export function readType(type: TypeNode, readers: Readers): PrintedMap {
  const { settings, assignments } = readers;
  const traits = assignments.derivation.traitsOf(type);
  const { element } = type;
  const layers = layersOf(element);
  const [acl, workflow] = [element.get('acl'), element.get('workflow')];
  const isGuarded = (workflow ?? DEFAULT_WORKFLOW) !== DEFAULT_WORKFLOW || namesAcl(type);
  const isPlain = layers.join() === 'instance' && traits.length === 0 && !isGuarded;
  const properties = assignments.listing(type.children);
  addRelations(element, properties, readers);
  noteUnmatched(type, settings);
  return mapOf({
    label: settings.text(element.child('label')),
    traits: unlessEmpty(traits),
    changelog: element.flag('trackHistory') || undefined,
    permissions: isPlain ? undefined : layers,
    acl: acl === DEFAULT_ACL && !layers.includes('type') ? undefined : acl,
    defaultAcl: element.flag('hasdefacl') === false ? undefined : element.get('defacl'),
    workflow: workflow === DEFAULT_WORKFLOW ? undefined : workflow,
    options: settings.options(element),
    properties: unlessEmpty(properties),
  });
}

/** An ACL would switch its layer on, unless the layers are stated. */
function namesAcl({ element, children }: TypeNode | AssignmentNode): boolean {
  const acls = [element, element.child('property')].map((one) => one?.get('acl') ?? DEFAULT_ACL);
  return acls.some((acl) => acl !== DEFAULT_ACL) || children.some(namesAcl);
}

/** A switch that is not given is as fleXive has it by default. */
function layersOf(element: XmlElement): string[] {
  return PERMISSION_LAYERS.filter((layer) => element.flag(SWITCHES[layer]) ?? layer !== 'property');
}

/** A relation type becomes a type that stands between the others, with a link to each. */
function addRelations(element: XmlElement, properties: PrintedMap, { tree, settings }: Readers): void {
  const relations = element.child('relations')?.all('relation') ?? [];
  for (const [key, end] of Object.entries({ src: 'source', dst: 'destination' })) {
    const types = new Set(relations.map((relation) => tree.typeName(relation.nameIn(key))));
    for (const to of types) {
      let alias = types.size > 1 ? end + to : end;
      while (properties.has(alias)) alias += 'Link';
      setFrom(properties, alias, mapOf({ to }), element.location);
      settings.note(
        element,
        `the relation ${element.get('name')} becomes a type with the link "${alias}" to ${to}, without its limits`,
      );
    }
  }
}

function noteUnmatched({ element, name }: TypeNode, settings: SettingsReader): void {
  if (CORBEL_TYPES.has(name))
    settings.note(element, `${name} is built in, so its properties are added to that type`);
  for (const [key, usual] of Object.entries(UNMATCHED)) {
    const value = element.get(key) ?? usual;
    if (value !== usual)
      settings.note(element, `${key}="${value}" of ${name} has no counterpart, and is left out`);
  }
  for (const mapping of element.child('scriptEvents')?.all('scriptMapping') ?? []) {
    if (mapping.flag('derived')) continue;
    const [script, event] = [mapping.get('script'), mapping.get('event')];
    const method = [...SCRIPT_EVENTS].find(([, one]) => one === event)?.[0];
    const message = `the file has only the name of the script "${script}", which ${name} runs at ${event}`;
    settings.note(mapping, message, method && `Write it as the method ${method}.`);
  }
}
