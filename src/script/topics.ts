import { controlTopic } from './forms/control.ts';
import { scriptingTopic } from './forms/scripting.ts';
import type { Topic } from './function.ts';
import { arithmeticTopic } from './functions/arithmetic.ts';
import { callsTopic } from './functions/calls.ts';
import { changelogTopic } from './functions/changelog.ts';
import { collectionsTopic } from './functions/collections.ts';
import { csvTopic } from './functions/csv.ts';
import { cypherTopic } from './functions/cypher.ts';
import { dataChangesTopic } from './functions/data-changes.ts';
import { datesTopic } from './functions/dates.ts';
import { escapingTopic } from './functions/escaping.ts';
import { filesTopic } from './functions/files.ts';
import { fulltextTopic } from './functions/fulltext.ts';
import { hashingTopic } from './functions/hashing.ts';
import { httpTopic } from './functions/http.ts';
import { jobsTopic } from './functions/jobs.ts';
import { jsonTopic } from './functions/json.ts';
import { logicTopic } from './functions/logic.ts';
import { mailTopic } from './functions/mail.ts';
import { matchingTopic } from './functions/matching.ts';
import { numbersTopic } from './functions/numbers.ts';
import { objectsTopic } from './functions/objects.ts';
import { queriesTopic } from './functions/queries.ts';
import { relationshipsTopic } from './functions/relationships.ts';
import { requestTopic } from './functions/request.ts';
import { schemaTopic } from './functions/schema.ts';
import { securityTopic } from './functions/security.ts';
import { storesTopic } from './functions/stores.ts';
import { stringsTopic } from './functions/strings.ts';
import { systemTopic } from './functions/system.ts';
import { tokensTopic } from './functions/tokens.ts';
import { validationTopic } from './functions/validation.ts';
import { workflowTopic } from './functions/workflow.ts';
import { xmlTopic } from './functions/xml.ts';
import { keywordsTopic } from './keywords.ts';

/** The built-in functions and keywords that need no page, in the order of the function reference. */
export const SCRIPT_TOPICS: Topic[] = [
  // One entry a line.
  keywordsTopic,
  controlTopic,
  scriptingTopic,
  logicTopic,
  stringsTopic,
  matchingTopic,
  escapingTopic,
  hashingTopic,
  arithmeticTopic,
  numbersTopic,
  datesTopic,
  collectionsTopic,
  objectsTopic,
  jsonTopic,
  csvTopic,
  xmlTopic,
  storesTopic,
  queriesTopic,
  dataChangesTopic,
  relationshipsTopic,
  schemaTopic,
  callsTopic,
  securityTopic,
  workflowTopic,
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
