import { addressKey } from '../../accounts/users.ts';
import { CorbelError, invalidData } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { toMailbox } from '../../script/outside/mail-message.ts';
import { isNumeric, type ValueMap } from '../../values/value.ts';
import { readBody, readForm, readJson } from '../body.ts';

const INPUT_LIMIT = 64 * 1024;

/** The fields of a form or a JSON object. JSON is known by its look, since `curl -d` calls it a form. */
export async function readInput(request: Request): Promise<{ input: ValueMap; isForm: boolean }> {
  const body = await readBody(request, INPUT_LIMIT);
  const type = request.headers.get('Content-Type') ?? '';
  const copy = new Request(request.url, { method: 'POST', headers: { 'Content-Type': type }, body });
  if (/urlencoded|form-data/i.test(type) && !/^\s*\{/.test(body.toString())) {
    const fields = [...(await readForm(copy))].filter(
      (field): field is [string, string] => typeof field[1] === 'string',
    );
    return { input: new Map(fields), isForm: true };
  }
  const input = await readJson(copy);
  if (input instanceof Map) return { input, isForm: false };
  throw new CorbelError('bad-json', 'the body must be a JSON object', { status: 400 });
}

/** A field as text; empty if it is absent, a list or an object. */
export function textIn(input: ValueMap, key: string): string {
  const value = input.get(key);
  return typeof value === 'string' ? value : isNumeric(value) ? String(value) : '';
}

/** The field `eMail`, as it is stored. Throws unless it is one address. */
export function addressIn(input: ValueMap): string {
  const value = addressKey(textIn(input, 'eMail'));
  if (!value) throw fieldError('eMail', 'must_not_be_empty', 'the mail address (eMail) is missing');
  try {
    return toMailbox(value).address;
  } catch {
    throw fieldError('eMail', 'must_match_configured_regex', `${quote(value)} is not a mail address`);
  }
}

/** A refusal that a form shows beside a field. */
export function fieldError(property: string, token: string, message: string): CorbelError {
  return invalidData([{ type: 'User', property, token, message }]);
}
