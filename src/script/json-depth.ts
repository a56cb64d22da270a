/** How deeply the entity that is being serialized is nested, for the keyword `depth`. Pass it to `run.local`. */
export function jsonDepthOf(): { depth: number } {
  return { depth: 0 };
}
