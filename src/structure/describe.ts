import type { Location } from '../problems/problem.ts';
import type { MethodDefinition, TypeDefinition } from '../schema/definitions.ts';
import type { EntityType } from '../schema/schema.ts';
import type { LoadedSite } from '../site/loaded-site.ts';
import { describeMembers, describeOptions, describeShared } from './describe-members.ts';
import { entriesIn, plainOf } from './edit/data.ts';
import type { Editing } from './edit/editing.ts';
import type { MemberNode, OptionNode } from './member-node.ts';
import type { Plain, StructurePath } from './operation.ts';
import { FUNCTIONS } from './path.ts';
import { Workspace } from './workspace.ts';

/** A schema as an editor shows it. It is plain JSON, and each `path` can be given to an operation. */
export interface Structure {
  /** The site's own types by name, and then the built-in ones. */
  types: TypeNode[];
  shared: (MemberNode & { usedBy: StructurePath[] })[];
  functions: MethodNode[];
}

export interface TypeNode {
  path: StructurePath;
  label: string | null;
  /** A type from Structr's schema.json takes no operations. */
  source: 'files' | 'builtIn' | 'structr';
  location: Location | null;
  isAbstract: boolean;
  traits: string[];
  subtypes: string[];
  /** With those of its subtypes. */
  instances: number;
  /** What its file says, without properties, views and methods. */
  settings: { [key: string]: Plain };
  options: OptionNode[];
  /** Those that its file lists, by position, and then the others. */
  properties: MemberNode[];
  views: {
    path: StructurePath;
    name: string;
    keys: string[];
    isDeclared: boolean;
    location: Location | null;
  }[];
  methods: MethodNode[];
}

export interface MethodNode {
  path: StructurePath;
  name: string;
  /** Null for a global function. */
  declaredBy: string | null;
  source: string;
  /** Where the source starts, which may be a file of its own. */
  location: Location;
  settings: { [key: string]: Plain };
}

/** The types, shared definitions and functions of a site, as its schema files are now. */
export function describeStructure(site: LoadedSite): Structure {
  const editing = editingOf(site);
  const { types, definition } = editing.schema;
  const nodeTypes = [...types.values()].filter((type) => !type.relationship);
  nodeTypes.sort((a, b) => Number(a.isBuiltIn) - Number(b.isBuiltIn) || a.name.localeCompare(b.name));
  return {
    types: nodeTypes.map((type) => describeType(editing, type, site)),
    shared: describeShared(editing),
    functions: definition.functions.map((method) => describeMethod(method, null)),
  };
}

/** The schema of a site with its files, to be looked at. */
export function editingOf(site: LoadedSite): Editing {
  const workspace = new Workspace(site);
  return { files: workspace.files, schema: workspace.compile() };
}

function describeType(editing: Editing, type: EntityType, { engine }: LoadedSite): TypeNode {
  const { name } = type;
  const declaring = (owner: EntityType): TypeDefinition[] =>
    editing.schema.definition.types.filter((each) => each.name === owner.name);
  const declared = declaring(type);
  const written = editing.files
    .named(name)
    .flatMap((file) => entriesIn(editing.files.get({ file, keys: [] })));
  const settings = written.filter(([key]) => !['properties', 'views', 'methods'].includes(key));
  const loaded = engine.graph.schema.types.get(name);
  const views = declared.flatMap((each) => each.views ?? []);
  return {
    path: name,
    label: type.label ?? null,
    source: declared.some(({ tolerant }) => tolerant) ? 'structr' : type.isBuiltIn ? 'builtIn' : 'files',
    location: declared[0]?.location ?? null,
    isAbstract: type.isAbstract,
    traits: type.lineage.slice(0, -1).map((trait) => trait.name),
    subtypes: [...type.subtypes].filter((each) => each !== type).map((each) => each.name),
    instances: loaded ? engine.graph.countOf(loaded) : 0,
    settings: Object.fromEntries(settings.map(([key, data]) => [key, plainOf(data)])),
    options: describeOptions(name, declared.find(({ options }) => options)?.options),
    properties: describeMembers(editing, type, name),
    views: Array.from(type.views, ([view, keys]) => {
      const own = views.find((each) => each.name === view);
      return {
        path: `${name}:views.${view}`,
        name: view,
        keys: own?.keys ?? keys,
        isDeclared: !!own,
        location: own?.location ?? null,
      };
    }),
    methods: type.lineage
      .toReversed()
      .flatMap((owner) =>
        declaring(owner).flatMap(({ methods = [] }) =>
          methods.map((method) => describeMethod(method, owner.name)),
        ),
      ),
  };
}

function describeMethod(method: MethodDefinition, declaredBy: string | null): MethodNode {
  const { name, script, isStatic, isPrivate, returnRawResult, httpVerb, summary, parameters = [] } = method;
  return {
    path: declaredBy ? `${declaredBy}:methods.${name}` : `${FUNCTIONS}.${name}`,
    ...{ name, declaredBy, source: script.source.text, location: script.source.locate(0) },
    settings: {
      ...{ static: !!isStatic, private: !!isPrivate, raw: !!returnRawResult },
      ...{ httpVerb: httpVerb ?? 'POST', summary: summary ?? null },
      parameters: Object.fromEntries(parameters.map((parameter) => [parameter.name, parameter.type])),
    },
  };
}
