import { writeFileSync } from 'node:fs';
import { functionReference } from './function-reference.ts';

writeFileSync(new URL('functions.md', import.meta.url), await functionReference());
