import type { PrintedMap } from '../../../deployment/schema/print.ts';
import { mapOf, unlessEmpty } from '../../../deployment/schema/print-values.ts';
import { type Declarations, ensureMap, mapAt, SHARED } from '../declarations.ts';
import { setFrom } from '../origins.ts';
import { Derivation, definitionIn } from './derivation.ts';
import type { XmlElement } from './elements.ts';
import { fitToType, readProperty } from './read-property.ts';
import { inShort, type SettingsReader } from './read-settings.ts';
import { type AssignmentNode, type ExportTree, notedName } from './tree.ts';
import { namesakeIn, propertyNameOf, ROOT } from './vocabulary.ts';

const REFINABLE = ['label', 'hint', 'acl', 'options'];
/** The names that mean something else on every node. The last two may be Booleans. */
const RESERVED = ['id', 'type', 'owner', 'grantees', 'hidden', 'draft'];

/** Turns assignments into the `properties` of schema files, and collects the definitions that they share. */
export class AssignmentReader {
  /** What `_shared.yaml` is to say. */
  readonly shared: PrintedMap = new Map();
  readonly derivation: Derivation;
  readonly #tree: ExportTree;
  readonly #settings: SettingsReader;
  readonly #existing: Declarations;
  readonly #sharedNames = new Map<AssignmentNode, string>();

  constructor(tree: ExportTree, settings: SettingsReader, existing: Declarations) {
    this.#tree = tree;
    this.#settings = settings;
    this.#existing = existing;
    this.derivation = new Derivation(tree, settings);
    const taken = new Set<string>();
    const known = ['properties', 'groups'].flatMap((key) => [...mapAt(existing, SHARED, key).keys()]);
    for (const node of tree.assignments.values()) {
      const definition = definitionIn(node);
      if (!definition || this.derivation.ownerOf(node) !== node || !this.derivation.isShared(node)) continue;
      const written = definition.nameIn('name');
      let name = notedName(definition) ?? namesakeIn(known, written) ?? propertyNameOf(written);
      while (taken.has(name)) name += node.isGroup ? 'Group' : 'Property';
      taken.add(name);
      this.#sharedNames.set(node, name);
    }
    for (const [owner, name] of this.#sharedNames) this.#share(owner, name);
  }

  /** The `properties` of a type or group. */
  listing(nodes: AssignmentNode[]): PrintedMap {
    const listing: PrintedMap = new Map();
    for (const node of nodes) {
      const member = this.derivation.isInherited(node) ? this.#refinement(node) : this.#member(node);
      if (member) setFrom(listing, this.#aliasFor(node, member), member, node.element.location);
    }
    return listing;
  }

  #aliasFor({ alias, xpath, element, type }: AssignmentNode, member: PrintedMap): string {
    const isFlag = RESERVED.indexOf(alias) > 3 && member.get('type') === 'Boolean';
    if (xpath.split('/').length > 2 || !RESERVED.includes(alias) || isFlag) return alias;
    let free = `${alias}Value`;
    while (type.children.some((other) => other.alias === free)) free += '_';
    this.#settings.note(element, `"${alias}" is built in, so ${xpath} becomes "${free}"`);
    return free;
  }

  #share(owner: AssignmentNode, name: string): void {
    const definition = this.#definition(owner, owner);
    if (owner.isGroup) definition.delete('type');
    const listing = ensureMap(this.shared, owner.isGroup ? 'groups' : 'properties');
    setFrom(listing, name, inShort(definition), definitionIn(owner)?.location);
  }

  /** The definition that `owner` holds. A group's children are those of `node`. */
  #definition(owner: AssignmentNode, node?: AssignmentNode): PrintedMap {
    const element = definitionIn(owner) as XmlElement;
    if (!owner.isGroup)
      return fitToType(readProperty(element, this.#tree, this.#settings), element, this.#settings);
    return mapOf({
      type: 'Group',
      ...Object.fromEntries(fitToType(this.#settings.of(element), element, this.#settings)),
      mode: owner.element.choice('mode', ['anyOf', 'oneOf']),
      properties: node && this.listing(node.children),
    });
  }

  #member(node: AssignmentNode): PrintedMap {
    const owner = this.derivation.ownerOf(node);
    const element = definitionIn(owner);
    if (!element) return this.#fromSite(node, owner);
    const name = this.derivation.hasChildrenOf(node, owner) ? this.#sharedNames.get(owner) : undefined;
    const definition = this.#definition(owner, name ? undefined : node);
    const own = fitToType(this.#settings.overrides(node.element, definition), element, this.#settings);
    if (own.get('multiplicity') === definition.get('multiplicity')) own.delete('multiplicity');
    return name ? new Map([['use', name], ...own]) : inShort(merged(definition, own));
  }

  #refinement(node: AssignmentNode): PrintedMap | undefined {
    const base = this.derivation.baseOf(node);
    const owner = this.derivation.ownerOf(node);
    if (!base && !this.#siteMember(node)) throw this.derivation.missingBase(node);
    const inherited = base
      ? merged(definitionIn(owner) ? this.#definition(owner) : new Map(), this.#settings.of(base.element))
      : (this.#siteMember(node) ?? new Map());
    const own = this.#settings.overrides(node.element, inherited);
    const unkept = [...own.keys()].filter((key) => !REFINABLE.includes(key));
    if (base && !this.derivation.hasChildrenOf(node, base)) unkept.push('children');
    for (const key of unkept) {
      own.delete(key);
      const message = `${node.xpath} is inherited, and cannot have its own ${key}`;
      if (base) this.#settings.note(node.element, message, `Declare ${node.path} anew if it has to differ.`);
    }
    return unlessEmpty(own);
  }

  /** An assignment whose base is not in the file: a further use or a copy of what the site has there. */
  #fromSite(node: AssignmentNode, owner: AssignmentNode): PrintedMap {
    const base = this.#siteMember(owner);
    if (!base) throw this.derivation.missingBase(owner);
    const use = base.get('use');
    const definition = use === undefined ? base : this.#siteShared(String(use));
    const own = this.#settings.overrides(node.element, spelledOut(definition));
    if (use !== undefined) return new Map([['use', use], ...own]);
    const copy = merged(spelledOut(base), own);
    for (const key of ['inverse', 'rel', 'typeName']) copy.delete(key);
    return inShort(copy);
  }

  #siteShared(name: string): PrintedMap {
    const listings = ['properties', 'groups'].map((key) => mapAt(this.#existing, SHARED, key));
    return mapAt(
      listings.find((listing) => listing.has(name)),
      name,
    );
  }

  /** What the site declares at the XPath that an assignment is derived from. */
  #siteMember({ element }: AssignmentNode): PrintedMap | undefined {
    const [type = '', ...steps] = element.get('parent')?.split('/') ?? [];
    let member = mapAt(this.#existing, this.#tree.typeName(type));
    if (type.toUpperCase() === ROOT) {
      const names = ['properties', 'groups'].flatMap((key) => [...mapAt(this.#existing, SHARED, key).keys()]);
      member = mapOf({ properties: new Map(names.map((use) => [use, mapOf({ use })])) });
    }
    for (const step of steps) {
      const use = member.get('use');
      const listing = mapAt(use === undefined ? member : this.#siteShared(String(use)), 'properties');
      member = mapAt(listing, namesakeIn(listing.keys(), step) ?? '');
    }
    return steps.length > 0 ? unlessEmpty(member) : undefined;
  }
}

function merged(definition: PrintedMap, own: PrintedMap): PrintedMap {
  const options = new Map([...mapAt(definition, 'options'), ...mapAt(own, 'options')]);
  return new Map([...definition, ...own, ...mapOf({ options: unlessEmpty(options) })]);
}

/** The reverse of `inShort`: a definition with the multiplicity that its type and flags imply. */
function spelledOut(short: PrintedMap): PrintedMap {
  const [definition, type] = [new Map(short), String(short.get('type'))];
  const isList = type.endsWith('[]') && type !== 'Byte[]';
  const implied = `${short.get('notNull') ? 1 : 0}..${isList || short.get('many') ? 'N' : 1}`;
  if (isList) definition.set('type', type.slice(0, -2));
  for (const key of ['notNull', 'many']) definition.delete(key);
  return definition.set('multiplicity', short.get('multiplicity') ?? implied);
}
