/** Names the rows of one file in turn. A row without a slug gets one from its label, else its number. */
export class RowSlugs {
  readonly #uses = new Map<string, number>();
  #count = 0;

  /** Moves on to the next row, and gives its number. */
  next(): number {
    return ++this.#count;
  }

  /** The slug for the present row, and the one that it would get if no earlier row had it. */
  propose(label: string | undefined): { slug: string; wanted: string; number: number } {
    const wanted = slugify(label ?? '') || `${this.#count}`;
    let number = this.#uses.get(wanted) ?? 1;
    let slug = wanted;
    while (this.#uses.has(slug)) slug = `${wanted}-${++number}`;
    return { slug, wanted, number };
  }

  /** Notes that the row goes by a proposed slug. */
  take({ slug, wanted, number }: ReturnType<RowSlugs['propose']>): void {
    this.#uses.set(wanted, number).set(slug, 1);
  }
}

/** The words of a text in lower case, joined by dashes. */
export function slugify(text: string): string {
  const words = text
    .normalize()
    .toLowerCase()
    .replace(/['’]/g, '')
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return words?.join('-') ?? '';
}
