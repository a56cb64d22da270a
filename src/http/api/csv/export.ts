import type { Entity } from '../../../graph/entity.ts';
import { checkTime } from '../../../script/limits.ts';
import { tooMuchOutput, viewKeys } from '../../../script/serialize.ts';
import type { Call } from '../call.ts';
import { scriptedResponse } from '../envelope.ts';
import { MAX_CHARACTERS } from '../output.ts';
import { toCell } from './cells.ts';

/** Entities as a table with a column for each key of the view. No rows means no header. */
export function exportCsv({ scope, exchange, resource }: Call, entities: Entity[], count: number): Response {
  const isOn = (name: string): boolean => /^(1|true)$/.test(exchange.url.searchParams.get(name) ?? '');
  const view = { view: resource.view ?? 'public', guardsSecrets: true };
  const keysOf = entities.map((entity) => viewKeys(scope, entity, view));
  const columns = [...new Set(keysOf.flat())];
  let characters = 0;
  const rows = entities.map((entity, at) => {
    checkTime(scope);
    return columns.map((key) => {
      const value = keysOf[at]?.includes(key) ? scope.data.output(entity, key) : null;
      const flat = isOn('nolinebreaks') && typeof value === 'string' ? value.replace(/[\r\n]+/g, '') : value;
      const cell = toCell(flat, scope.timeZone);
      characters += cell.length;
      if (characters > MAX_CHARACTERS) throw tooMuchOutput(`${MAX_CHARACTERS} characters`);
      return cell;
    });
  });
  const lines = (rows.length > 0 ? [columns, ...rows] : []).map(
    (cells) => `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(';')}\r\n`,
  );
  const text = (isOn('bom') ? '\uFEFF' : '') + lines.join('');
  return scriptedResponse(scope, text, 'text/csv;charset=UTF-8', {
    headers: { 'X-Total-Count': `${count}` },
  });
}
