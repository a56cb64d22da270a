import { controlTopic } from './forms/control.ts';
import { scriptingTopic } from './forms/scripting.ts';
import type { Topic } from './function.ts';
import { queriesTopic } from './functions/queries.ts';
import { keywordsTopic } from './keywords.ts';

/** The built-in functions and keywords that need no page, in the order of the function reference. */
export const SCRIPT_TOPICS: Topic[] = [
  // One entry a line.
  keywordsTopic,
  controlTopic,
  scriptingTopic,
  queriesTopic,
];
