import { isNamedByVisitor } from '../../access/visitor-names.ts';
import { Node } from '../../graph/entity.ts';
import { requireType } from '../../schema/lookup.ts';
import { entriesOf } from '../yaml/fields.ts';
import { findYamlFile, readYamlFile } from '../yaml/file.ts';
import { fill } from './fill.ts';
import { chooseId, readSubtype, valueAt } from './node.ts';
import { type Reading, settle } from './reading.ts';

/** Reads `security/groups.yaml`. A group that exists already is added to. */
export function readGroups(reading: Reading): void {
  const { folder, graph, problems } = reading;
  const base = requireType(graph.schema, 'Group');
  const path = findYamlFile(folder, 'security/groups', problems);
  const yaml = readYamlFile(folder, path, problems);
  if (path && !yaml) reading.lost.push({ type: base });
  for (const entry of entriesOf(yaml, 'groups.yaml', problems)) {
    const name = entry.key.normalize();
    const entries = entriesOf(entry.value, `the group "${name}"`, problems);
    let [group] = graph.indexes.hashed(base, 'name').get(name);
    if (group && isNamedByVisitor(group)) {
      const message = `a visitor has made a group named "${name}", whose members would get its rights`;
      problems.error(
        'name-taken',
        message,
        entry.location,
        'Choose another name, or have an admin rename theirs.',
      );
      continue;
    }
    if (!group) {
      const type = readSubtype(base, valueAt(entries, 'type'), problems);
      const id = chooseId(reading, valueAt(entries, 'id'), 'Group', name);
      group = graph.add(new Node(id, type, new Map([['name', name]])));
      settle(reading, group, 'site', entry);
    }
    fill(
      reading,
      group,
      entries.filter(({ key }) => key !== 'id' && key !== 'type'),
    );
  }
}
