import type { Location } from '../../../problems/problem.ts';
import { routerOf } from '../../../render/urls/router.ts';
import type { Call, Expression } from '../../../script/structrscript/ast.ts';
import { branchesOf, calleeOf, literal, propertiesNamed, respell, textIn, treeOf } from '../expressions.ts';
import type { Exporting } from './exporting.ts';
import { clashingPlaceholders } from './optional-names.ts';
import { type Meanings, substitute } from './substitute.ts';

/** Escapes the result of a script for its place. */
export type Escape = (script: string) => string;

const KEYWORDS = new Map([
  ['isLive', 'true'],
  ['form', 'null'],
  ['lang', "strReplace(locale, '_', '-')"],
]);
const WRITE_MARKUP =
  /^(render|include|includeChild|escapeHtml|escapeXml|escapeJavascript|escapeJson|toJson)$/;
const ARITHMETIC = /^(add|subt|mult|quot|mod|min|max|round|ceil|floor|num|double|sum|doubleSum)$/;
const TESTS = /^(and|or|not|empty|equal|eq|lt|lte|gt|gte|contains|startsWith|endsWith|any|all|none)$/;

/** One hand-written script, to be spelled for Structr. */
export class ExportedScript {
  /** With names replaced by their meanings, but else as it was written. */
  readonly source: string;
  /** Undefined for JavaScript. */
  readonly tree: Expression | undefined;
  readonly #exporting: Exporting;
  readonly #location: Location;

  constructor(exporting: Exporting, written: string, location: Location, meanings: Meanings = new Map()) {
    const { values, url } = exporting.site.engine.settings;
    const site = new Map(values).set('url', url ?? null).set('base', '');
    this.#exporting = exporting;
    this.#location = location;
    this.source = substitute(written.trim(), new Map([...KEYWORDS, ...meanings]), site);
    this.tree = treeOf(this.source);
    const used = new Set(this.tree ? [] : Array.from(written.matchAll(/\$\.(\w+)/g), ([, name]) => name));
    for (const name of [...meanings.keys(), 'site', 'urlOf', 'absoluteUrl', 'localeUrl', 'picture', 'raw'])
      if (used.has(name)) this.#lose(`JavaScript is not translated, and Structr has no $.${name} here`);
  }

  /** The script for its value. */
  value(node = this.tree): string {
    if (!node) return this.source;
    if (node.kind === 'name') return this.#bareWord(node.name);
    const own = node.kind === 'call' ? this.#call(node) : undefined;
    const isOwner = (child: Expression): boolean =>
      node.kind !== 'call' && node.kind !== 'group' && child.start === node.start;
    const spell = (child: Expression): string =>
      child.kind === 'name' && isOwner(child) ? child.name : this.value(child);
    return own ?? respell(this.source, node, spell);
  }

  /** An unset name would be taken for a call of its namesake, but not before a default. */
  #bareWord(name: string): string {
    if (!this.#exporting.site.engine.shared(clashingPlaceholders).has(name)) return name;
    return `if(equal(${name}!_unset, '_unset'), null, ${name}!_unset)`;
  }

  /** The script for its text, which `escape` is applied to wherever that is no markup. */
  text(escapeValue: Escape, node = this.tree): string {
    if (!node) return this.source;
    const branches = branchesOf(node);
    const callee = calleeOf(node);
    if (branches.length > 0 || callee === 'print' || callee === 'each') {
      const isWritten = (child: Expression): boolean =>
        branches.includes(child) || callee === 'print' || calleeOf(child) === 'print';
      const spell = (child: Expression): string =>
        isWritten(child) ? this.text(escapeValue, child) : this.value(child);
      return this.#withElse(node, respell(this.source, node, spell));
    }
    if (callee === 'sanitize') this.#lose('Structr cannot sanitise HTML, so this is written as text');
    if (callee === 'raw' || callee === 'picture' || WRITE_MARKUP.test(callee)) return this.value(node);
    if (/^[\w ,.-]*$/.test(textIn(node) ?? '<') || (node.kind === 'literal' && node.value === null))
      return this.value(node);
    return escapeValue(this.#printable(node));
  }

  /** The script as a condition, which Structr wants to be exactly true or false. */
  condition(): string {
    const value = this.value();
    if (!this.tree) this.#lose('Structr takes this condition for true unless it is exactly false');
    if (!this.tree || TESTS.test(calleeOf(this.tree)) || /^(true|false)$/.test(value)) return value;
    return `not(or(empty(${value}), equal(${value}, false)))`;
  }

  /** Whether the script reads a property that has this type wherever it occurs. */
  reads(typeName: string, node = this.tree): boolean {
    const properties = node?.kind === 'member' ? propertiesNamed(this.#exporting.graph.schema, node.key) : [];
    return properties.length > 0 && properties.every(({ type }) => type.name === typeName);
  }

  /** Structr prints `3.0`, and dates in Java's form. */
  #printable(node: Expression): string {
    const value = this.value(node);
    if (this.reads('Date', node)) return `dateFormat(${value}, "yyyy-MM-dd'T'HH:mm:ssXXX")`;
    const isDouble = ARITHMETIC.test(calleeOf(node)) || this.reads('Double', node) || /^-?\d+$/.test(value);
    return isDouble ? `strReplace(concat('', ${value}), '[.]0$', '')` : value;
  }

  /** What stands for a function that Structr lacks. */
  #call(node: Call): string | undefined {
    const callee = calleeOf(node);
    const [first, second] = node.args;
    const argument = (): string => (first ? this.value(first) : 'null');
    if (['raw', 'lines', 'sanitize', 'markdown'].includes(callee)) return argument();
    if (callee === 'if')
      return this.#withElse(
        node,
        respell(this.source, node, (child) => this.value(child)),
      );
    if (callee === 'concat') return respell(this.source, node, (child) => this.#printable(child));
    if (callee === 'localeUrl') return `concat('?_locale=', ${argument()})`;
    if (callee === 'picture') {
      this.#lose('picture() becomes a plain img, without its sizes and formats');
      const image = argument();
      return `concat('<img src="', escapeHtml(${image}.path), '" alt="', escapeHtml(${image}.alt), '">')`;
    }
    if (callee === 'urlOf' || callee === 'absoluteUrl') {
      if (second) this.#lose('Structr has no URLs by locale, so this one is the same in all');
      const path = first ? this.#urlOf(first) : 'pathInfo';
      if (callee === 'urlOf') return path;
      const { url } = this.#exporting.site.engine.settings;
      return `concat(${url ? literal(url) : 'baseUrl'}, ${path})`;
    }
    const isOwn = Object.hasOwn(this.#exporting.site.options.functions ?? {}, node.name);
    if (isOwn) this.#lose(`Structr has no function ${node.name}()`);
    return undefined;
  }

  #withElse(node: Expression, spelled: string): string {
    return node.kind === 'call' && node.name === 'if' && node.args.length === 2
      ? `is${spelled.slice(2)}`
      : spelled;
  }

  /** A choice among the paths of all types that some page shows. */
  #urlOf(target: Expression): string {
    const value = this.value(target);
    if (target.kind === 'literal' || calleeOf(target) === 'concat') return value;
    const { engine } = this.#exporting.site;
    let script = `if(empty(${value}.type), ${value}, get(${value}, 'path'))`;
    for (const type of engine.graph.schema.types.values()) {
      const [route] = type.isAbstract ? [] : routerOf(engine).routesFor(type);
      const pieces = route?.pattern.route.pattern.split(/\{(\w+)\}/).map((piece, index) => {
        if (index % 2 === 0) return literal(piece);
        const owner = type.properties.get(piece)?.kind === 'link' ? `${value}.${piece}` : undefined;
        return owner
          ? `${owner}.slug`
          : piece === 'slug'
            ? `coalesce(${value}.slug, ${value}.id)`
            : `${value}.${piece}`;
      });
      const path = pieces?.filter((piece) => piece !== "''").join(', ');
      if (path) script = `if(equal(${value}.type, '${type.name}'), concat(${path}), ${script})`;
    }
    return script;
  }

  #lose(what: string): void {
    this.#exporting.losses.add(this.#location, what);
  }
}
