import type { Topic } from './function.ts';

/** The built-in functions and keywords that need no page, in the order of the function reference. */
export const SCRIPT_TOPICS: Topic[] = [
  // One entry a line.
];
