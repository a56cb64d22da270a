import { didYouMean } from '../problems/suggest.ts';
import { nameOf, SharedParts } from '../render/shared.ts';
import {
  type Element,
  hasStrictScripts,
  type Part,
  type Reference,
  type SiteMarkup,
  type Template,
  type Text,
  walkParts,
} from '../render/tree.ts';
import { requireType } from '../schema/lookup.ts';
import { narrowedBy } from './audience.ts';
import { bind, type Context, locate, type MarkupFollower, type Spot } from './context.ts';
import { checkForm, checkMapping } from './forms.ts';
import { checkHandlebars } from './handlebars.ts';
import { checkRepeater } from './repeaters.ts';
import { checkField, checkText } from './scripts.ts';
import { BOOLEAN, describe, UNKNOWN } from './shape.ts';

/** A component that uses itself is followed once more, as that use may bind further names. */
const MOST_NESTED_USES = 2;

/** Walks the markup as a render would, into components and back out to the children that they were given. */
export class MarkupCheck implements MarkupFollower {
  readonly #markup: SiteMarkup;
  readonly #shared: SharedParts;
  readonly #reached = new Set<Part>();
  readonly #active: Part[] = [];
  /** The contexts in which each shared part has been checked without any children. */
  readonly #contexts = new Map<Part, Set<string>>();

  constructor(markup: SiteMarkup) {
    this.#markup = markup;
    this.#shared = new SharedParts(markup);
  }

  visit(outer: Context, part: Part): void {
    this.#reached.add(part);
    const { guarded, entity, repeater, show, hide, configuration } = part;
    const strict = hasStrictScripts(part);
    const isPublic = outer.isPublic && (!guarded || outer.check.audience.sees(entity));
    let context =
      strict === outer.strict && isPublic === outer.isPublic ? outer : { ...outer, strict, isPublic };
    for (const condition of [show, hide]) if (condition) context = narrowedBy(context, condition.text);
    if (repeater?.key) context = bind(context, repeater.key, checkRepeater(context, repeater));
    for (const source of [show, hide])
      if (source) checkField(context, { source, strict }, { isCondition: true });
    if (part.kind === 'reference') context = this.#withArguments(context, part);
    if (configuration) checkField(context, { source: configuration, strict });
    this.#content(context, part);
  }

  /** Checks what no page leads to. Its callers are not known, and so neither are its names. */
  visitUnreached(context: Context): void {
    const { shared, pages } = this.#markup;
    walkParts([...shared, ...pages.flatMap((page) => page.children)], (part) => {
      if (!this.#reached.has(part)) this.visit(context, part);
    });
  }

  include(context: Context, name: string | undefined, spot: Spot): void {
    if (name === undefined) {
      this.#useAny(context);
      return;
    }
    const { graph } = context.check.engine;
    const parts = this.#shared.named(name);
    for (const part of parts) this.#use(context, part);
    if (parts.length || graph.indexes.hashed(requireType(graph.schema, 'File'), 'name').count(name)) return;
    const hint = didYouMean(name, this.#shared.names) ?? `Create components/${name}.html.`;
    const message = `no component or template ${JSON.stringify(name)}`;
    context.check.findings.report(context, spot, { code: 'unknown-component', message, hint });
  }

  component(context: Context, src: string | undefined, spot: Spot): void {
    const part = src === undefined ? undefined : this.#shared.find(src);
    if (src === undefined) this.#useAny(context);
    else if (part) this.#use({ ...context, frame: undefined }, part);
    else
      context.check.findings.report(
        context,
        spot,
        this.#shared.missing({ text: src, locate: () => locate(spot) }),
      );
  }

  includeChild(context: Context, name: string | undefined): void {
    this.#children(context, (child) => name === undefined || nameOf(child) === name);
  }

  renderChildren(context: Context): void {
    this.#children(context, () => true);
  }

  /** Children see the names at the place that renders them, but their own `children` are the outer ones. */
  #children(context: Context, isWanted: (child: Part) => boolean): void {
    if (!context.frame) return;
    const { children, caller } = context.frame;
    const inner = { ...context, frame: caller.frame, isShared: caller.isShared };
    for (const child of children.filter(isWanted)) this.visit(inner, child);
  }

  #content(context: Context, part: Part): void {
    if (part.kind === 'element') this.#element(context, part);
    else if (part.kind === 'text' || part.kind === 'template') this.#text(context, part);
    else if (part.kind === 'reference') this.#reference(context, part);
    else if (part.kind === 'handlebars') checkHandlebars(context, part.text);
    else if (part.kind === 'fragment') for (const child of part.body) this.visit(context, child);
    else if (part.kind === 'comment' && !part.strict) checkText(context, part.text);
  }

  #element(context: Context, element: Element): void {
    const { master, attributes, children, selectedValues, form, wiring } = element;
    const strict = hasStrictScripts(element);
    if (form) checkForm(context, element, form);
    if (wiring?.mapping) checkMapping(context, wiring.mapping);
    for (const { value } of [...attributes, ...(master?.attributes ?? [])])
      if (value) checkText(context, value);
    if (selectedValues) checkField(context, { source: selectedValues, strict });
    if (!master) for (const child of children) this.visit(context, child);
    else for (const child of master.children) this.#use(context, child);
  }

  #text(outer: Context, part: Text | Template): void {
    const { text, strict, contentType } = (part.kind === 'template' && part.master) || part;
    const hasOwnChildren = part.kind === 'template' && outer.frame?.template !== part;
    const frame = hasOwnChildren ? { template: part, children: part.children, caller: outer } : outer.frame;
    if (!text.text.includes('${')) return;
    if (strict && !contentType) checkText({ ...outer, frame }, text);
    else {
      const isPlain = /^\s*(text\/plain\s*(;|$)|$)/i.test(contentType ?? '');
      checkText({ ...outer, frame, strict: false }, text, isPlain ? 'prints' : 'allButPaths');
    }
  }

  #withArguments(outer: Context, { attributes }: Reference): Context {
    const names = new Map(outer.names);
    for (const { name, value } of attributes) {
      names.set(name, value ? checkText(outer, value) : BOOLEAN);
    }
    return { ...outer, names };
  }

  #reference(caller: Context, reference: Reference): void {
    const { src, children } = reference;
    const template = this.#shared.find(src.text);
    if (template) {
      this.#use({ ...caller, frame: children.length ? { template, children, caller } : undefined }, template);
      return;
    }
    caller.check.findings.report(
      caller,
      { node: reference, source: src, offset: 0 },
      this.#shared.missing(src),
    );
  }

  /** A name that is only known at run time may be any part's, so each may get these names, holding anything. */
  #useAny(context: Context): void {
    const names = new Map([...context.names.keys()].map((key) => [key, UNKNOWN]));
    const vague = { ...context, names, current: UNKNOWN, isOpen: true, isPublic: false, frame: undefined };
    for (const part of this.#markup.shared) this.#use(vague, part);
  }

  #use(context: Context, part: Part): void {
    if (this.#active.filter((active) => active === part).length >= MOST_NESTED_USES) return;
    if (!context.frame) {
      const [known, signature] = [this.#contexts.get(part) ?? new Set<string>(), signatureOf(context)];
      if (known.has(signature)) return;
      this.#contexts.set(part, known.add(signature));
    }
    this.#active.push(part);
    this.visit({ ...context, isShared: true }, part);
    this.#active.pop();
  }
}

function signatureOf({ names, current, isOpen, isPublic }: Context): string {
  const bound = Array.from(names, ([name, shape]) => `${name}:${describe(shape)}`);
  return [describe(current), isOpen, isPublic, ...bound.sort()].join();
}
