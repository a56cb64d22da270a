import { resolve } from 'node:path';
import { policyOf } from '../../access/policy.ts';
import { DEFAULT_WORKFLOW } from '../../access/workflow/workflow.ts';
import { requireType } from '../../schema/lookup.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { describeStructure, type MethodNode, type TypeNode } from '../../structure/describe.ts';
import { FUNCTIONS, SHARED } from '../../structure/path.ts';
import type { LinkView, MethodView, StructureView, TypeView } from '../wire/structure.ts';
import { settingsOf, Written } from './written.ts';

/** Whether the schema comes from Structr's `schema.json`. */
export function isExport({ engine }: LoadedSite): boolean {
  return engine.graph.schema.definition.types.some(({ tolerant }) => tolerant);
}

/** All that the structure editor shows. */
export function viewStructure(site: LoadedSite): StructureView {
  const { types, shared, functions } = describeStructure(site);
  const written = new Written(site, isExport(site));
  return {
    types: types.map((type) =>
      viewType(written, type, requireType(site.engine.graph.schema, type.path).isBuiltIn),
    ),
    shared,
    functions: functions.map((method) => viewMethod(written, method)),
    links: linksOf(site),
    names: namesOf(site),
    isReadOnly: isExport(site),
    isReloading: site.store.isMigrated,
  };
}

function viewType(written: Written, type: TypeNode, isBuiltIn: boolean): TypeView {
  const methods = type.methods.map((method) => viewMethod(written, method));
  const traits = type.traits.filter((name) => name !== 'NodeInterface');
  const view = { ...type, traits, methods, files: written.filesOf(type.path) };
  // An export declares the built-in types too, mostly without adding anything.
  const isExtended = type.properties.some(({ origin }) => origin === 'own') || methods.length > 0;
  if (written.isExport && isBuiltIn && !isExtended) return { ...view, source: 'builtIn', files: [] };
  if (type.source !== 'structr') return view;
  const { properties, views: _views, methods: _methods, ...settings } = written.at(type.path);
  const entries = new Map(Object.entries(settingsOf(properties)));
  return {
    ...view,
    settings,
    properties: type.properties.map((member) => ({
      ...member,
      settings: settingsOf(entries.get(member.alias)),
    })),
  };
}

function viewMethod(
  written: Written,
  { path, name, declaredBy, source, settings, location }: MethodNode,
): MethodView {
  const listings = declaredBy
    ? [written.at(declaredBy).methods]
    : [written.at(FUNCTIONS), written.at(SHARED).functions, written.at(SHARED).methods];
  const entry = settingsOf(new Map(listings.flatMap((each) => Object.entries(settingsOf(each)))).get(name));
  const { api = null, strict = null, wrapJsInMain = null, wrapInMain = wrapJsInMain } = entry;
  const hasFile = /\.m?js$/i.test(location.file);
  return {
    path,
    name,
    declaredBy,
    settings: { ...settings, api, strict, wrapInMain, source },
    file: (hasFile && written.read(resolve(written.projectDir, location.file))) || null,
  };
}

function linksOf({ engine }: LoadedSite): LinkView[] {
  return engine.graph.schema.definition.relationships
    .filter(({ location }) => location)
    .map(({ source, target, targetName = null, sourceName = null, manySources, manyTargets }) => ({
      source,
      target,
      name: targetName,
      inverse: sourceName,
      manySources,
      manyTargets,
    }));
}

function namesOf({ engine: { graph } }: LoadedSite): StructureView['names'] {
  const { acls, workflows } = policyOf(graph);
  const groups = Array.from(graph.instancesOf(requireType(graph.schema, 'Group')), (group) =>
    group.stored('name'),
  );
  return {
    acls: [...acls.keys()],
    workflows: [...new Set([DEFAULT_WORKFLOW.name, ...workflows.keys()])],
    groups: groups.filter((name) => typeof name === 'string').sort(),
  };
}
