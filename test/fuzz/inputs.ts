/** Pieces that parsers tend to trip over. */
const AWKWARD = [
  ...'\0\t\n\r "\'`\\/()[]{}<>&$#%*+-.,:;=?@^|~!_09eE\u00a0\u0085\u2028\u0301\ufeffİßé😀',
  ...['\ud800', '\r\n', '${', '<!--', '%00', '%ff', '..', '-1', '1e999', '9007199254740993', '4294967296'],
  ...['__proto__', 'constructor', 'toString', 'null', 'NaN'],
];

/** Rules that every grammar may use. */
const SHARED = {
  word: ['a', 'kiln', 'Post', 'title', 'x1', 'é', '陶', 'constructor', '__proto__'],
  number: ['0', '1', '2', '7', '-1', '0.5', '12', '300', '1e3', '2147483648', '99999999999999999999'],
};

/** Makes texts from a grammar, in which `«name»` stands for one of the choices of that rule. */
export class Inputs {
  #state;
  #rules;

  constructor(grammar, seed) {
    this.#rules = new Map(Object.entries({ ...SHARED, ...grammar }));
    this.#state = seed;
  }

  /** A text that follows the grammar. The first choice of each rule must lead to an end. */
  sentence(rule = 'start', depth = 0) {
    const choices = this.#rules.get(rule);
    const choice = depth > 3 + this.#below(6) ? choices[0] : this.#pick(choices);
    return choice.replace(/«(\w+)»/g, (_all, inner) => this.sentence(inner, depth + 1));
  }

  /** A sentence, more often than not with a few slips. */
  mutant() {
    let text = this.sentence();
    for (let slips = this.#pick([0, 0, 1, 1, 2, 4]); slips > 0; slips--) {
      const [before, piece, after] = this.#cut(text);
      const other = this.#cut(this.sentence())[1];
      const awkward = this.#pick(AWKWARD);
      const middle = this.#pick(['', piece + piece, other, awkward, awkward + piece, piece.toUpperCase()]);
      text = before + middle + (this.#below(12) === 0 ? '' : after);
    }
    return text;
  }

  /** A function that makes ever longer texts of one shape, by repeating a piece or by nesting. */
  shape() {
    const [before, piece, after] = this.#below(3) === 0 ? this.#nest() : this.#cut(this.mutant());
    const [open, middle = '', close = ''] = Array.isArray(piece) ? piece : [piece || this.#pick(AWKWARD)];
    const end = this.#pick([after, after, `\0${after}`, '']);
    const grow = (length) => {
      const times = Math.ceil(length / (open + close).length);
      return before + open.repeat(times) + middle + close.repeat(times) + end;
    };
    return Object.assign(grow, { parts: [before, open, middle, close, end] });
  }

  /** Finds a rule that holds itself, and a place where that rule stands. */
  #nest() {
    const recursive = [...this.#rules].flatMap(([name, choices]) =>
      choices.filter((choice) => choice.includes(`«${name}»`)).map((choice) => [name, choice]),
    );
    if (recursive.length === 0) return this.#cut(this.mutant());
    const [name, choice] = this.#pick(recursive);
    const [open, close] = choice
      .replace(`«${name}»`, '§')
      .replace(/«(\w+)»/g, (_all, inner) => this.sentence(inner, 6))
      .split('§');
    const choices = this.#rules.get(name);
    const middle = this.sentence(name, 9);
    this.#rules.set(name, ['§']);
    const [before, ...after] = this.sentence().split('§');
    this.#rules.set(name, choices);
    return [before, [open, middle, close], after.join(middle)];
  }

  #cut(text) {
    const start = this.#below(text.length + 1);
    const end = start + this.#pick([0, 1, 1, 1, 2, 3, 4, 6, 10]);
    return [text.slice(0, start), text.slice(start, end), text.slice(end)];
  }

  #pick(choices) {
    return choices[this.#below(choices.length)];
  }

  #below(bound) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * bound);
  }
}
