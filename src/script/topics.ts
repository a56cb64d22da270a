import { controlTopic } from './forms/control.ts';
import { scriptingTopic } from './forms/scripting.ts';
import type { Topic } from './function.ts';
import { callsTopic } from './functions/calls.ts';
import { changelogTopic } from './functions/changelog.ts';
import { cypherTopic } from './functions/cypher.ts';
import { dataChangesTopic } from './functions/data-changes.ts';
import { filesTopic } from './functions/files.ts';
import { fulltextTopic } from './functions/fulltext.ts';
import { httpTopic } from './functions/http.ts';
import { jobsTopic } from './functions/jobs.ts';
import { mailTopic } from './functions/mail.ts';
import { queriesTopic } from './functions/queries.ts';
import { relationshipsTopic } from './functions/relationships.ts';
import { requestTopic } from './functions/request.ts';
import { schemaTopic } from './functions/schema.ts';
import { securityTopic } from './functions/security.ts';
import { systemTopic } from './functions/system.ts';
import { tokensTopic } from './functions/tokens.ts';
import { validationTopic } from './functions/validation.ts';
import { keywordsTopic } from './keywords.ts';

/** The built-in functions and keywords that need no page, in the order of the function reference. */
export const SCRIPT_TOPICS: Topic[] = [
  // One entry a line.
  keywordsTopic,
  controlTopic,
  scriptingTopic,
  queriesTopic,
  dataChangesTopic,
  relationshipsTopic,
  schemaTopic,
  callsTopic,
  securityTopic,
  validationTopic,
  filesTopic,
  changelogTopic,
  cypherTopic,
  fulltextTopic,
  requestTopic,
  httpTopic,
  tokensTopic,
  jobsTopic,
  mailTopic,
  systemTopic,
];
