import { CORBEL_TYPES } from '../../../deployment/structr/schema/stock.ts';
import { type Declarations, mapAt, SHARED } from '../declarations.ts';
import type { XmlElement } from './elements.ts';
import {
  NAME_OPTION,
  namesakeIn,
  propertyNameOf,
  ROOT,
  SYSTEM_ALIASES,
  typeNameOf,
  upperName,
} from './vocabulary.ts';

/** A `<type>`, under the name that it gets in Corbel. */
export interface TypeNode {
  element: XmlElement;
  name: string;
  isRoot: boolean;
  children: AssignmentNode[];
}

/** A `<propertyAssignment>` or `<groupAssignment>`, under the alias that it gets in Corbel. */
export interface AssignmentNode {
  element: XmlElement;
  type: TypeNode;
  alias: string;
  xpath: string;
  /** Such as `Shop.address.town`. */
  path: string;
  isGroup: boolean;
  children: AssignmentNode[];
}

/** Corbel's spelling of the name of an assignment or definition, if it is noted in an option. */
export function notedName(element: XmlElement): string | undefined {
  return optionIn(element, NAME_OPTION)?.get('value');
}

/** The row of an option. */
export function optionIn(element: XmlElement, key: string): XmlElement | undefined {
  return element.child('options')?.children.find((option) => option.get('key') === key);
}

/** The types and assignments of a file. Names that the site has in another spelling keep that one. */
export class ExportTree {
  /** By fleXive's name. */
  readonly types = new Map<string, TypeNode>();
  /** By Corbel's name. */
  readonly named = new Map<string, TypeNode>();
  /** By XPath. */
  readonly assignments = new Map<string, AssignmentNode>();
  readonly #existing: Declarations;

  constructor(types: XmlElement[], existing: Declarations) {
    this.#existing = existing;
    for (const element of types) {
      const key = element.nameIn('name').toUpperCase();
      const name = element.get('corbelName') ?? this.typeName(element.nameIn('name'));
      const type: TypeNode = {
        element,
        name,
        isRoot: key === ROOT && !element.get('corbelName'),
        children: [],
      };
      if (this.types.has(key) || (this.named.has(name) && !type.isRoot))
        throw element.error(`the type ${name} is declared twice`, 'Remove or rename one of the two.');
      if (!type.isRoot) this.named.set(name, type);
      this.types.set(key, type);
      const listing = element.child('assignments');
      type.children = listing ? this.#children(listing, type, key, [type.isRoot ? SHARED : name]) : [];
    }
  }

  /** What the type that fleXive calls so is called in Corbel. */
  typeName(name: string): string {
    const known = [...this.#existing.keys(), ...CORBEL_TYPES.keys()];
    return this.types.get(name.toUpperCase())?.name ?? namesakeIn(known, name) ?? typeNameOf(name);
  }

  #children(holder: XmlElement, type: TypeNode, above: string, steps: string[]): AssignmentNode[] {
    const known = [...mapAt(this.#existing, ...steps.flatMap((step) => [step, 'properties'])).keys()];
    const elements = holder
      .all('propertyAssignment', 'groupAssignment')
      .filter((one) => !isSystem(one, type));
    const position = (element: XmlElement): number => Number(element.get('pos') ?? elements.length) || 0;
    const aliases = new Set<string>();
    return elements
      .sort((a, b) => position(a) - position(b))
      .map((element) => {
        const written = element.nameIn('alias');
        const alias = notedAlias(element, written) ?? namesakeIn(known, written) ?? propertyNameOf(written);
        const xpath = `${above}/${written.toUpperCase()}`;
        if (this.assignments.has(xpath) || aliases.has(alias))
          throw element.error(`the alias "${written}" is taken in ${above}`, 'Rename one of the two.');
        aliases.add(alias);
        const [path, isGroup] = [[...steps, alias], element.name === 'groupAssignment'];
        const node: AssignmentNode = {
          element,
          type,
          alias,
          xpath,
          path: path.join('.'),
          isGroup,
          children: [],
        };
        this.assignments.set(xpath, node);
        if (isGroup)
          node.children = this.#children(element.child('assignments') ?? element, type, xpath, path);
        return node;
      });
  }
}

function isSystem(element: XmlElement, type: TypeNode): boolean {
  const alias = element.get('alias')?.toUpperCase() ?? '';
  return SYSTEM_ALIASES.includes(alias) && (type.isRoot || element.get('parent') === `${ROOT}/${alias}`);
}

/** In fleXive, a copy under another alias takes the options of its base along, and the note is then not about it. */
function notedAlias(element: XmlElement, written: string): string | undefined {
  const noted = notedName(element);
  const stem = upperName(noted ?? '');
  return written === stem || written.replace(/_\d+$/, '') === stem ? noted : undefined;
}
