import type { Node } from '../graph/entity.ts';
import type { Problems } from '../problems/problems.ts';
import { dynamicSource, mediaTypeOfFile } from '../render/file.ts';
import type { PageTree, SiteMarkup } from '../render/tree.ts';
import { Pattern } from '../render/urls/pattern.ts';
import type { MethodDefinition } from '../schema/definitions.ts';
import { requireType } from '../schema/lookup.ts';
import type { EntityType } from '../schema/schema.ts';
import type { Engine } from '../script/engine.ts';
import { Audience, checkReadable } from './audience.ts';
import type { Check, Context } from './context.ts';
import { Findings } from './findings.ts';
import { MarkupCheck } from './markup.ts';
import { checkMethod, checkSchemaScripts } from './schema-scripts.ts';
import { checkText } from './scripts.ts';
import { entityOf, NULL, TEXT, UNKNOWN } from './shape.ts';

/** Tests all scripts of a site against its schema and markup, without running any. When unsure, it says nothing. */
export function checkScripts(engine: Engine, markup: SiteMarkup, problems: Problems): void {
  const first = checkOnce(engine, markup, false);
  const { findings } = first.changesCurrent ? checkOnce(engine, markup, true) : first;
  findings.addTo(problems);
}

/** Tests a method that need not be saved yet, as one of a type or, without one, as a global function. */
export function checkLoneMethod(
  engine: Engine,
  markup: SiteMarkup,
  { method, type }: { method: MethodDefinition; type: EntityType | undefined },
  problems: Problems,
): void {
  const outside = startCheck(engine, new MarkupCheck(markup), true);
  checkMethod({ ...outside, self: type ? entityOf(type) : UNKNOWN }, method);
  outside.check.findings.addTo(problems);
}

function startCheck(engine: Engine, markup: MarkupCheck, changesCurrent: boolean): Context {
  const check = {
    engine,
    markup,
    changesCurrent,
    findings: new Findings(),
    audience: new Audience(engine.graph),
  };
  return {
    check,
    names: new Map(),
    isOpen: false,
    self: UNKNOWN,
    current: UNKNOWN,
    strict: true,
    isPublic: false,
    isShared: false,
    frame: undefined,
  };
}

function checkOnce(engine: Engine, site: SiteMarkup, changesCurrent: boolean): Check {
  const markup = new MarkupCheck(site);
  const outside = startCheck(engine, markup, changesCurrent);
  for (const page of site.pages) {
    const context = enterPage(outside, page, changesCurrent);
    for (const part of page.children) markup.visit(context, part);
  }
  checkSchemaScripts(outside);
  for (const file of engine.graph.instancesOf(requireType(engine.graph.schema, 'File'))) {
    if (file.stored('isTemplate') === true) checkDynamicFile(outside, file as Node);
  }
  markup.visitUnreached({ ...outside, current: NULL, isOpen: true, isShared: true });
  return outside.check;
}

function enterPage(outside: Context, page: PageTree, changesCurrent: boolean): Context {
  const placeholders = page.routes.flatMap((route) =>
    new Pattern(route).names.map((name) => [name, route.parameters ? UNKNOWN : TEXT] as const),
  );
  const declared = page.current ? entityOf(page.current) : NULL;
  const current = changesCurrent || page.servedByName ? UNKNOWN : declared;
  const isPublic = outside.check.audience.sees(page.entity);
  const context = { ...outside, names: new Map(placeholders), current, isPublic };
  if (page.current) {
    const source = { text: '', locate: () => page.entity.home?.locate('current') ?? page.location };
    checkReadable(context, page.current, { node: page, source, offset: 0 }, 'shows');
  }
  return context;
}

function checkDynamicFile(outside: Context, file: Node): void {
  const strict = file.home?.kind === 'site';
  const isExposed = !strict && /html|svg|script/.test(mediaTypeOfFile(file));
  const context = {
    ...outside,
    strict,
    self: entityOf(file.type),
    isPublic: outside.check.audience.sees(file),
  };
  checkText(context, dynamicSource(file), isExposed ? 'all' : 'nothing');
}
