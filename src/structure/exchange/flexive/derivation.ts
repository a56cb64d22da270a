import { didYouMean } from '../../../problems/suggest.ts';
import { jsonOf } from '../declarations.ts';
import type { XmlElement } from './elements.ts';
import type { SettingsReader } from './read-settings.ts';
import { type AssignmentNode, type ExportTree, notedName, type TypeNode } from './tree.ts';

/** Works out which assignments of a file share a definition, and which are merely inherited. */
export class Derivation {
  readonly #tree: ExportTree;
  readonly #settings: SettingsReader;
  /** The first assignment that holds a property or group of each name. */
  readonly #holders = new Map<string, AssignmentNode>();
  readonly #owners = new Map<AssignmentNode, AssignmentNode>();
  readonly #uses = new Map<AssignmentNode, number>();
  readonly #shapes = new Map<AssignmentNode, number>();
  readonly #shapeNumbers = new Map<string, number>();

  constructor(tree: ExportTree, settings: SettingsReader) {
    this.#tree = tree;
    this.#settings = settings;
    for (const node of tree.assignments.values()) {
      const key = keyOf(node);
      if (key && !this.#holders.has(key)) this.#holders.set(key, node);
    }
    for (const type of tree.types.values())
      this.#count(type.children.filter((node) => !this.isInherited(node)));
  }

  baseOf({ element }: AssignmentNode): AssignmentNode | undefined {
    return this.#tree.assignments.get(element.get('parent')?.toUpperCase() ?? '');
  }

  /** The assignment that holds the definition of this one. It holds none if its base is not in the file. */
  ownerOf(start: AssignmentNode): AssignmentNode {
    const chain = new Set([start]);
    let last = start;
    for (const node of chain) {
      last = this.#owners.get(node) ?? this.#holders.get(keyOf(node) ?? '') ?? node;
      const base = last === node && !definitionIn(node) ? this.baseOf(node) : undefined;
      if (!base) break;
      if (chain.has(base))
        throw node.element.error(`${node.xpath} is derived from itself`, 'Mend its parent.');
      if (base.isGroup !== node.isGroup)
        throw node.element.error(
          `${node.xpath} and its base ${base.xpath} are not of one kind`,
          'Mend its parent.',
        );
      chain.add(base);
    }
    for (const node of chain) this.#owners.set(node, last);
    return last;
  }

  /** Whether an assignment of a type only repeats one that the type has from its parent. */
  isInherited({ element, type, xpath }: AssignmentNode): boolean {
    const [baseType = '', alias, deeper] = element.get('parent')?.toUpperCase().split('/') ?? [];
    if (deeper !== undefined || xpath.split('/').slice(1).join('/') !== alias) return false;
    return this.#ancestorsOf(type).has(this.#tree.typeName(baseType));
  }

  /** The names of the types that a type inherits from directly. */
  traitsOf({ element }: TypeNode): string[] {
    const parent = element.get('parent') && element.nameIn('parent');
    const traits = parent && parent.toUpperCase() !== 'ROOT' ? [this.#tree.typeName(parent)] : [];
    return element.get('corbelTraits')?.split(' ') ?? traits;
  }

  #ancestorsOf(type: TypeNode): Set<string> {
    const ancestors = new Set(this.traitsOf(type));
    for (const name of ancestors) {
      const ancestor = this.#tree.named.get(name);
      for (const trait of ancestor ? this.traitsOf(ancestor) : []) ancestors.add(trait);
    }
    return ancestors;
  }

  /** Whether a group has the children of another, with the same settings. One that lists none has. */
  hasChildrenOf(node: AssignmentNode, other: AssignmentNode): boolean {
    return node.children.length === 0 || this.#shapeOf(node) === this.#shapeOf(other);
  }

  /** Whether the definition that an assignment holds belongs into `_shared.yaml`. */
  isShared(owner: AssignmentNode): boolean {
    const definition = definitionIn(owner);
    if (!definition) return false;
    const isOnShelf = owner.type.isRoot && owner.type.children.includes(owner);
    return isOnShelf || notedName(definition) !== undefined || (this.#uses.get(owner) ?? 0) > 1;
  }

  #count(nodes: AssignmentNode[]): void {
    for (const node of nodes) {
      const owner = this.ownerOf(node);
      const isCopy = owner !== node && this.hasChildrenOf(node, owner);
      if (isCopy || owner === node) this.#uses.set(owner, (this.#uses.get(owner) ?? 0) + 1);
      if (!isCopy) this.#count(node.children);
    }
  }

  #shapeOf(node: AssignmentNode): number {
    const known = this.#shapes.get(node);
    if (known !== undefined) return known;
    const parts = node.children.map((child) => [
      ...[child.alias, this.ownerOf(child).xpath, this.#shapeOf(child)],
      this.#settings.of(child.element),
    ]);
    const text = jsonOf(parts);
    const shape = this.#shapeNumbers.get(text) ?? this.#shapeNumbers.size;
    this.#shapeNumbers.set(text, shape);
    this.#shapes.set(node, shape);
    return shape;
  }

  /** The error for an assignment whose definition is nowhere. */
  missingBase({ element, xpath }: AssignmentNode): Error {
    const base = element.get('parent');
    if (!base)
      return element.error(
        `${xpath} has neither a definition nor a parent`,
        'Add its <property> or <group>.',
      );
    const hint =
      didYouMean(base, this.#tree.assignments.keys()) ??
      `Export ${base.split('/')[0]} too, or import it first.`;
    return element.error(
      `${xpath} is derived from ${base}, which is neither in the file nor in the schema`,
      hint,
    );
  }
}

/** The `<property>` or `<group>` in an assignment. */
export function definitionIn({ element, isGroup }: AssignmentNode): XmlElement | undefined {
  return element.child(isGroup ? 'group' : 'property');
}

function keyOf(node: AssignmentNode): string | undefined {
  const definition = definitionIn(node);
  return definition && `${definition.name} ${definition.nameIn('name').toUpperCase()}`;
}
