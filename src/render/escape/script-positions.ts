import { tokenizer, tokTypes } from 'acorn';
import type { Hole } from './places.ts';

/** What a hole in a script stands in. `other` is a comment, a regular expression, or text that does not parse. */
export type ScriptPosition = 'code' | 'string' | 'other';

const POSITIONS = new Map<unknown, ScriptPosition>([
  [tokTypes.name, 'code'],
  [tokTypes.string, 'string'],
  [tokTypes.template, 'string'],
]);

/** The position of each hole in JavaScript or JSON whose holes are masked with `$`, which reads as a name. */
export function scriptPositions(masked: string, holes: Hole[]): ScriptPosition[] {
  const positions = holes.map((): ScriptPosition => 'other');
  // In a template literal, a mask before a brace would start a substitution.
  const source = masked.replace(/\$\$+/g, (mask) => '_'.repeat(mask.length));
  try {
    for (const token of tokenizer(source, { ecmaVersion: 'latest' })) {
      for (const [index, hole] of holes.entries()) {
        if (token.start <= hole.start && hole.end <= token.end)
          positions[index] = POSITIONS.get(token.type) ?? 'other';
      }
    }
  } catch {
    // The holes after the mistake keep the position that is safe everywhere.
  }
  return positions;
}
