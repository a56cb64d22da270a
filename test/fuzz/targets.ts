import { FILES } from './targets/files.ts';
import { FORMATS } from './targets/formats.ts';
import { REQUESTS } from './targets/requests.ts';
import { SCRIPTS } from './targets/scripts.ts';
import { TABLES } from './targets/tables.ts';
import { TRANSFER } from './targets/transfer.ts';

/**
 * Each has a `name`, a `grammar` and `run(input, subject, dir)`, and may `open(dir)` a subject. With `isLocated`
 * a refusal has to name its line. One that `isHeavy` gets a tenth of the inputs.
 */
export const TARGETS = [...FORMATS, ...SCRIPTS, ...FILES, ...TABLES, ...REQUESTS, ...TRANSFER];
