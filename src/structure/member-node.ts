import type { Location } from '../problems/problem.ts';
import type { OptionVerdict } from '../schema/option-verdict.ts';
import type { Plain, StructurePath } from './operation.ts';

/** A property, link or group as an editor shows it. */
export interface MemberNode {
  path: StructurePath;
  alias: string;
  kind: 'property' | 'link' | 'group';
  /** `inverse`: the end of a link that only the other type declares. */
  origin: 'own' | 'inverse' | 'inherited' | 'builtIn';
  /** Null inside a shared definition. */
  declaredBy: string | null;
  /** The property type without `[]`, or the type that a link leads to. */
  type: string;
  multiplicity: string;
  label: string | null;
  hint: string | null;
  isEnabled: boolean;
  /** The name of the shared definition that it uses. */
  use: string | null;
  /** The other end of a link, if it has a name. */
  inverse: StructurePath | null;
  location: Location | null;
  /** What its own entry says, without its properties. `edit` changes these. */
  settings: { [key: string]: Plain };
  /** The rows that its own entry has. */
  options: OptionNode[];
  /** The rows of the definition that it uses or refines. */
  definitionOptions: OptionNode[];
  /** Those of a group, or of the links themselves. */
  children: MemberNode[];
}

/** A row of an options table, with its verdict. */
export interface OptionNode extends OptionVerdict {
  path: StructurePath;
  key: string;
  value: string;
  overridable: boolean;
}
