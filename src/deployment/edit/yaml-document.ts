import { CorbelError } from '../../problems/error.ts';
import { Problems } from '../../problems/problems.ts';
import { fileSnippet } from '../../problems/snippet.ts';
import { parseYaml, toValue } from '../yaml.ts';
import { type Data, isSameData, type Keys } from './data.ts';
import { unreadable } from './text-file.ts';
import { readSyntax, type Syntax } from './yaml-syntax.ts';
import { YamlWriter } from './yaml-writer.ts';

/** A YAML or JSON text with `\n` line ends. Change `data` in place, and `text()` changes just those values. */
export class YamlDocument {
  data: Data;
  readonly syntax: Syntax | undefined;
  readonly #text: string;
  readonly #file: string;

  /** `file` is for messages, and an ending `.json` keeps new values to JSON. */
  constructor(text: string, file: string) {
    const problems = new Problems();
    parseYaml(fileSnippet(file, text), problems);
    const problem = problems.list().find(({ level }) => level === 'error');
    if (problem) throw new CorbelError(problem.code, problem.message, problem);
    this.syntax = readSyntax(text);
    this.data = this.syntax?.data ?? null;
    this.#text = text;
    this.#file = file;
  }

  /** The top-level map, which an empty text gets now. */
  get keys(): Keys {
    this.data ??= new Map();
    if (this.data instanceof Map) return this.data;
    throw new CorbelError('bad-value', `${this.#file} does not hold a map`);
  }

  /** The new text, which has been read back. */
  text(): string {
    const isJson = /\.json$/i.test(this.#file);
    // A block would swallow an indented comment below it, so quotes are the second try.
    for (const mayUseBlocks of [true, false]) {
      const text = new YamlWriter(this.#text, { isJson, mayUseBlocks }).write(this.syntax, this.data);
      if (text === this.#text || this.#readsBack(text)) return text;
    }
    throw unreadable(this.#file);
  }

  #readsBack(text: string): boolean {
    const problems = new Problems();
    const yaml = parseYaml(fileSnippet(this.#file, text), problems);
    if (!yaml || problems.hasErrors) return false;
    return isSameData((toValue(yaml) as Data) ?? new Map(), this.data ?? new Map());
  }
}
