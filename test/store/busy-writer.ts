import { writeSync } from 'node:fs';
import { join } from 'node:path';
import { LoadedSite } from '../../src/site/loaded-site.ts';

// Writes until it is killed or a write fails, and prints the name of each write that was acknowledged.
const [dir, prefix] = process.argv.slice(2);
const site = new LoadedSite(dir, { state: join(dir, '.corbel'), store: 'write' });
const run = (script) => site.evaluate(script, { as: 'superadmin' });
try {
  for (let count = 0; ; count++) {
    const name = `${prefix}-${count}`;
    await run(`\${create('Post', 'name', '${name}', 'note', create('Note', 'name', '${name}'))}`);
    writeSync(1, `${name}\n`);
  }
} catch ({ status, message }) {
  writeSync(2, JSON.stringify({ status, message, notes: Number(await run(`\${size(find('Note'))}`)) }));
}
