import type * as Yaml from 'yaml';
import { CorbelError } from '../../problems/error.ts';
import type { Problems } from '../../problems/problems.ts';
import type { Snippet } from '../../problems/snippet.ts';
import { MAX_YAML_DEPTH, parseYamlDocument, TOO_DEEP } from './document.ts';
import { explainSyntaxError } from './syntax-errors.ts';
import { PlacedEntry, type YamlEntry, YamlList, YamlMap, YamlScalar, type YamlValue } from './tree.ts';

/** How many values the aliases of one file may stand for, so that a small file cannot fill the memory. */
const MOST_ALIASED_VALUES = 100_000;

/** Reads any YAML or JSON text. Mistakes are reported, and give undefined if no tree can be trusted. */
export function readFullYaml(source: Snippet, problems: Problems): YamlValue | undefined {
  const { yaml, document } = parseYamlDocument(source.text);
  const { contents, errors, warnings } = document;
  // Later syntax errors are mostly echoes of the first.
  const error = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  try {
    if (error) throw explainSyntaxError(error, source, startOfError(yaml, contents, error));
    return new TreeBuilder(yaml, source, problems).build(contents, 0);
  } catch (thrown) {
    if (!(thrown instanceof CorbelError)) throw thrown;
    problems.add(thrown.toProblem());
    return undefined;
  }
}

/** The library reports an open quote where it gave up, which may be many lines further down. */
function startOfError(yaml: typeof Yaml, contents: Yaml.Node | null, { code, pos }: Yaml.YAMLError): number {
  let [start] = pos;
  if (code !== 'MISSING_CHAR') return start;
  yaml.visit(contents, {
    Scalar(_key, { range, type }) {
      if (type?.startsWith('QUOTE') && range?.[1] === pos[0]) [start] = range;
    },
  });
  return start;
}

class TreeBuilder {
  readonly #yaml: typeof Yaml;
  readonly #source: Snippet;
  readonly #problems: Problems;
  readonly #anchors = new Map<string, { value: YamlValue; size: number; height: number }>();
  #size = 0;
  #aliased = 0;
  #depth = 0;
  /** The deepest level that the value under way has reached, through aliases too. */
  #reached = 0;

  constructor(yaml: typeof Yaml, source: Snippet, problems: Problems) {
    this.#yaml = yaml;
    this.#source = source;
    this.#problems = problems;
  }

  /** A value that is left out is a null at `fallback`. */
  build(node: Yaml.ParsedNode | null, fallback: number): YamlValue {
    if (!node) return new YamlScalar(this.#source, fallback, fallback, '');
    if (this.#yaml.isAlias(node)) return this.#follow(node);
    const [before, depth, reached] = [this.#size++, this.#depth, this.#reached];
    this.#reached = depth;
    if (!this.#yaml.isScalar(node)) this.#reach(++this.#depth, node.range[0]);
    const value = this.#convert(node);
    const height = this.#reached - depth;
    if (node.anchor) this.#anchors.set(node.anchor, { value, size: this.#size - before, height });
    this.#depth = depth;
    this.#reached = Math.max(reached, this.#reached);
    return value;
  }

  #reach(depth: number, offset: number): void {
    if (depth > MAX_YAML_DEPTH) this.#fail(TOO_DEEP, offset, 'Flatten them.');
    this.#reached = Math.max(this.#reached, depth);
  }

  #convert(node: Exclude<Yaml.ParsedNode, Yaml.Alias.Parsed>): YamlValue {
    const [start] = node.range;
    if (this.#yaml.isScalar(node)) return this.#scalar(node);
    if (this.#yaml.isMap(node)) return new YamlMap(this.#source, start, this.#entries(node));
    const items = node.items.map((item) => this.build(item, start));
    return new YamlList(this.#source, start, items);
  }

  #scalar({ range: [start, end], type, source: text }: Yaml.Scalar.Parsed): YamlScalar {
    if (type !== 'PLAIN') {
      return new YamlScalar(this.#source, start, end, text, type?.startsWith('BLOCK') ? 'block' : 'quoted');
    }
    // `color: #fff` and `title: We are #1` are valid YAML, but hardly mean a comment.
    const lost = (text ? /^ #\d\S*/ : /^ ?#\w\S*/).exec(this.#source.text.slice(end, end + 40))?.[0];
    if (lost) {
      const message = `"${lost.trim()}" starts a comment and is no part of the value`;
      const location = this.#source.locate(end + lost.indexOf('#'));
      this.#problems.warn('yaml-comment', message, location, 'Quote the value, or put a space after "#".');
    }
    return new YamlScalar(this.#source, start, end, text);
  }

  #entries(map: Yaml.YAMLMap.Parsed): YamlEntry[] {
    const entries = new Map<string, YamlEntry>();
    let merged: YamlEntry[] = [];
    for (const pair of map.items) {
      const [start, end] = pair.key?.range ?? map.range;
      const key = this.build(pair.key, start);
      if (key.kind !== 'scalar') this.#fail('a key must be plain text', start, 'Put the value in quotes.');
      const entry = new PlacedEntry(this.#source, start, key.text, this.build(pair.value, end));
      const first = entries.get(entry.key);
      if (entry.key === '<<' && !key.isQuoted) merged = merged.concat(this.#merge(entry.value, start));
      else if (!first) entries.set(entry.key, entry);
      else {
        const hint = `It is first given in line ${first.location.line}.`;
        this.#problems.error('duplicate-key', `the key "${entry.key}" is given twice`, entry.location, hint);
      }
    }
    for (const entry of merged) if (!entries.has(entry.key)) entries.set(entry.key, entry);
    return [...entries.values()];
  }

  #merge(value: YamlValue, start: number): YamlEntry[] {
    if (value.kind === 'scalar') this.#fail('"<<" merges maps only', start, 'Write "<<: *anchor".');
    return value.kind === 'map' ? value.entries : value.items.flatMap((item) => this.#merge(item, start));
  }

  #follow({ source: name, range: [start] }: Yaml.Alias.Parsed): YamlValue {
    const anchor = this.#anchors.get(name);
    if (!anchor) {
      const hint = 'Put a value that starts with "*" in quotes.';
      this.#fail(`no anchor "&${name}" is complete before this alias`, start, hint);
    }
    this.#reach(this.#depth + anchor.height, start);
    this.#size += anchor.size;
    this.#aliased += anchor.size;
    if (this.#aliased > MOST_ALIASED_VALUES) {
      const message = `the aliases of this file stand for more than ${MOST_ALIASED_VALUES} values`;
      this.#fail(message, start, 'Use fewer aliases inside aliases.');
    }
    return anchor.value;
  }

  #fail(message: string, offset: number, hint: string): never {
    throw new CorbelError('yaml-syntax', message, { hint, location: this.#source.locate(offset) });
  }
}
