import type { Entity } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import { checkValue } from '../../schema/conversion.ts';
import { childrenOf } from '../../schema/paths.ts';
import type { Property, ValueProperty } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { isSameInZone } from '../../values/order.ts';
import { DataRecord, toList, type Value } from '../../values/value.ts';
import type { Cell, Cells } from './cells.ts';
import { convertItem } from './convert.ts';
import { aliasesOf } from './mapping.ts';
import type { Report } from './report.ts';

/** What fitting needs besides the values. */
export interface Fitting {
  /** Has the nodes of the new schema. */
  graph: Graph;
  report: Report;
  timeZone: string;
  firstLocale: string;
}

/** Gives the values of one entity the form that the new schema wants, and reports what that does to them. */
export class Fitter {
  /** Some text that was printed escaped is now Markdown. */
  hasNewMarkup = false;
  readonly #fitting: Fitting;
  readonly #entity: Entity;

  constructor(fitting: Fitting, entity: Entity) {
    this.#fitting = fitting;
    this.#entity = entity;
  }

  /** The stored values for some properties. That of a link is a list of ids. */
  record(cells: Cells, properties: ReadonlyMap<string, Property>): DataRecord {
    const record = new DataRecord();
    for (const [alias, found] of cells) {
      const property = properties.get(alias);
      const value = property ? this.#value(found, property) : this.#homeless(found);
      if (value !== null) record.set(alias, value);
    }
    return record;
  }

  /** A stored key that had no place before stays as it is. */
  #homeless(cells: Cell[]): Value {
    for (const cell of cells) this.#lose(cell);
    return cells.find(({ property, entries }) => !property && !entries)?.value ?? null;
  }

  #value(cells: Cell[], to: Property): Value {
    const children = childrenOf(to);
    const fits = ({ property, entries }: Cell): boolean => (children ? !!entries : !entries && !!property);
    for (const cell of cells.filter((each) => !fits(each))) {
      if (cell.property || cell.entries) this.#lose(cell);
      else if (cells.length === 1) return cell.value;
      else
        this.#fitting.report.lose(
          this.#entity,
          aliasesOf(to).join('.'),
          this.#fitting.report.shown(to, cell.value),
        );
    }
    if (!children) return this.#leaf(cells.filter(fits), to);
    const entries = cells.flatMap((cell) => cell.entries ?? []).filter(isFilled);
    if ((to as ValueProperty).isList) {
      const records = entries.map((entry) => this.record(entry, children)).filter(({ size }) => size > 0);
      return records.length > 0 ? records : null;
    }
    const [first = new Map(), ...extra] = entries;
    this.#lose({ property: undefined, value: null, entries: extra });
    const record = this.record(first, children);
    return record.size > 0 ? record : null;
  }

  #leaf(cells: Cell[], to: Property): Value {
    const isMultilingual = to.kind === 'value' && to.isMultilingual;
    const byLocale = new Map<string, Value[]>();
    for (const { property, value } of cells as (Cell & { property: Property })[]) {
      const languages =
        value instanceof Translations ? [...value.byLocale] : [[this.#fitting.firstLocale, value] as const];
      const kept = new Map<string, Value[]>();
      for (const [index, [locale, text]] of languages.entries()) {
        const key = isMultilingual ? locale : '';
        const earlier = byLocale.get(key) ?? [];
        if (index > 0 && !isMultilingual)
          this.#loseItem(property, new Translations(new Map([[locale, text]])));
        else kept.set(key, this.#items(toList(text), property, to, earlier.length));
      }
      for (const [key, items] of kept) byLocale.set(key, [...(byLocale.get(key) ?? []), ...items]);
      this.#noteChange(property, value, to, stored(kept, to));
    }
    return stored(byLocale, to);
  }

  /** `count` items have a place already. */
  #items(items: Value[], from: Property, to: Property, count: number): Value[] {
    const { graph, report, timeZone } = this.#fitting;
    const kept: Value[] = [];
    for (const item of items) {
      const { value, isExact } = convertItem(item, from, to, graph, timeZone);
      const isTaken = value !== null && (isMany(to) || count + kept.length === 0);
      const fault =
        isTaken && to.kind === 'value' && checkValue(to.declaredBy, to, to.isList ? [value] : value);
      if (fault)
        report.reject(this.#entity, aliasesOf(from).join('.'), report.shown(from, item), fault.message);
      else if (!isTaken || !isExact) this.#loseItem(from, item);
      if (isTaken && !fault) kept.push(value);
    }
    const isMarkdown = (property: Property): boolean =>
      property.kind === 'value' && property.type.name === 'Markdown';
    this.hasNewMarkup ||= kept.length > 0 && isMarkdown(to) && !isMarkdown(from);
    return kept;
  }

  #noteChange(from: Property, before: Value, to: Property, after: Value): void {
    const { report } = this.#fitting;
    const [path, newPath] = [aliasesOf(from).join('.'), aliasesOf(to).join('.')];
    const isSame = isSameInZone(before, after) && before?.constructor === after?.constructor;
    if (after === null || (isSame && path === newPath)) return;
    report.change(this.#entity, {
      path,
      before: report.shown(from, before),
      newPath,
      after: report.shown(to, after),
    });
  }

  #lose({ property, value, entries }: Cell): void {
    if (entries)
      for (const cell of entries.flatMap((entry) => [...entry.values()].flat())) this.#loseInner(cell);
    else if (property) this.#loseItem(property, value);
  }

  #loseInner(cell: Cell): void {
    const { report } = this.#fitting;
    if (cell.property || cell.entries) this.#lose(cell);
    else report.lose(this.#entity, '(unknown key)', report.shown(undefined, cell.value));
  }

  #loseItem(property: Property, value: Value): void {
    const { report } = this.#fitting;
    report.lose(this.#entity, aliasesOf(property).join('.'), report.shown(property, value));
  }
}

function isMany(property: Property): boolean {
  return property.kind === 'link' ? property.many : property.isList;
}

function isFilled(entry: Cells): boolean {
  return [...entry.values()].flat().some(({ entries }) => !entries || entries.some(isFilled));
}

function stored(byLocale: Map<string, Value[]>, to: Property): Value {
  const filled = [...byLocale].filter(([, items]) => items.length > 0);
  const values = new Map(filled.map(([locale, items]) => [locale, isMany(to) ? items : (items[0] ?? null)]));
  if (to.kind === 'link' || !to.isMultilingual) return values.get('') ?? null;
  return values.size > 0 ? new Translations(values) : null;
}
