import type { Topic } from './function.ts';
import { queriesTopic } from './functions/queries.ts';

/** The built-in functions and keywords that need no page, in the order of the function reference. */
export const SCRIPT_TOPICS: Topic[] = [
  // One entry a line.
  queriesTopic,
];
