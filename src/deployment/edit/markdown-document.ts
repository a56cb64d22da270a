import { findConflict } from '../../formats/conflict-markers.ts';
import { Problems } from '../../problems/problems.ts';
import { splitFrontMatter } from '../front-matter.ts';
import { unreadable } from './text-file.ts';
import { YamlDocument } from './yaml-document.ts';

/** A Markdown text with `\n` line ends, whose front matter and body can be changed apart. */
export class MarkdownDocument {
  readonly matter: YamlDocument;
  body: string;
  readonly #old: Parts;
  readonly #file: string;

  constructor(text: string, file: string) {
    this.#old = partsOf(text);
    this.#file = file;
    this.matter = new YamlDocument(this.#old.matter, file);
    this.body = this.#old.body;
  }

  /** The new text, which has been read back. */
  text(): string {
    const { body } = this;
    const matter = this.matter.text();
    const { opening, closing } = this.#old;
    if (!opening && !matter && partsOf(body).body === body && !body.startsWith('\uFEFF')) return body;
    const fence = (closing || '---\n').replace(/[^\n]$/, body ? '$&\n' : '$&');
    const text = (opening || '---\n') + matter + fence + body;
    const read = partsOf(text);
    if (read.matter !== matter || read.body !== body) throw unreadable(this.#file);
    return text;
  }
}

/** Whether a text reads back exactly when it stands below the front matter. */
export function fitsBody(text: string): boolean {
  return /\S/.test(text) && !/[\r\0\p{Cs}]/u.test(text) && findConflict(text) === undefined;
}

interface Parts {
  opening: string;
  matter: string;
  closing: string;
  body: string;
}

function partsOf(text: string): Parts {
  const offsets = { text, locate: (column: number) => ({ file: '', line: 0, column }) };
  const { matter, body } = splitFrontMatter(offsets, new Problems());
  if (!matter) return { opening: '', matter: '', closing: '', body: body.text };
  const start = matter.locate(0).column;
  const closing = text.slice(start + matter.text.length, text.length - body.text.length);
  return { opening: text.slice(0, start), matter: matter.text, closing, body: body.text };
}
