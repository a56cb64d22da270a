interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Changes to a source text that keep the way back from the result to the source. */
export class Edits {
  readonly #edits: Edit[] = [];
  readonly #openings: Edit[] = [];

  /** Puts text around a range. Wrap inner ranges first. */
  wrap({ start, end }: { start: number; end: number }, before: string, after: string): void {
    this.#openings.push({ start, end: start, text: before });
    this.#edits.push({ start: end, end, text: after });
  }

  replace(start: number, end: number, text: string): void {
    this.#edits.push({ start, end, text });
  }

  apply(source: string): string {
    let [result, at] = ['', 0];
    for (const { start, end, text } of this.#inOrder()) {
      result += source.slice(at, start) + text;
      at = end;
    }
    return result + source.slice(at);
  }

  /** The offset in the source for one in the result. */
  sourceOffset(offset: number): number {
    let shift = 0;
    for (const { start, end, text } of this.#inOrder()) {
      if (offset < start + shift) break;
      if (offset < start + shift + text.length) return start;
      shift += text.length - (end - start);
    }
    return offset - shift;
  }

  /** At one offset, what closes comes first, from the inside out, and then what opens, from the outside in. */
  #inOrder(): Edit[] {
    return [...this.#edits, ...this.#openings.toReversed()].sort(
      (a, b) => a.start - b.start || a.end - b.end,
    );
  }
}
