import { chooseFrom, didYouMean } from '../problems/suggest.ts';
import { requireType } from '../schema/lookup.ts';
import type { EntityType, Schema } from '../schema/schema.ts';
import type { AccountSettings, Rate, RegistrationSettings } from '../script/account-settings.ts';
import type { Loading } from './loading.ts';
import { Fields } from './yaml/fields.ts';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const UNITS = new Map(Object.entries({ s: 1000, m: MINUTE, h: HOUR, d: DAY }));

const LIFETIMES: AccountSettings['lifetimes'] = {
  idleSession: 14 * DAY,
  session: 90 * DAY,
  accessToken: HOUR,
  refreshToken: DAY,
  confirmationLink: 2 * DAY,
  resetLink: 30 * MINUTE,
};

const LIMITS: AccountSettings['limits'] = {
  signIn: { count: 10, seconds: 900 },
  signInByAddress: { count: 100, seconds: 900 },
  signInByAccount: { count: 50, seconds: 900 },
  mailByAddress: { count: 100, seconds: 3600 },
  mailByRecipient: { count: 10, seconds: 3600 },
  wrongKeys: { count: 100, seconds: 900 },
};

/** Whoever could set one of these would choose their own rights. */
const NEVER_REGISTERED = ['id', 'type', 'isAdmin', 'blocked', 'confirmationKey'];

/** Reads the keys of `site.yaml` that concern accounts. */
export function readAccountSettings(site: Fields): AccountSettings {
  const fields = section(site, 'accounts', ['lifetimes', 'limits', 'minPasswordLength', 'stylesheet']);
  const hasCount = /^\d/.test(site.text('trustProxy') ?? '');
  return {
    registration: readRegistration(site),
    lifetimes: readTable(fields, 'lifetimes', LIFETIMES, parseDuration, 'Write it as 30m, 12h or 14d.'),
    limits: readTable(fields, 'limits', LIMITS, parseRate, 'Write it as 10/15m, or as off.'),
    minPasswordLength: read(fields, 'minPasswordLength', parseCount, 'Write a number such as 12.') ?? 8,
    stylesheet: read(
      fields,
      'stylesheet',
      parsePath,
      'Write the path of one of the files, such as /brand.css.',
    ),
    proxies: hasCount
      ? (read(site, 'trustProxy', parseCount, 'Write true, or the number of proxies.') ?? 0)
      : Number(site.flag('trustProxy') ?? false),
  };
}

/** The type of those who register: the named one, else the only subtype of User, else User. */
export function registeredType(schema: Schema, { type }: Pick<RegistrationSettings, 'type'>): EntityType {
  if (type !== undefined) return requireType(schema, type);
  const user = requireType(schema, 'User');
  const [only, second] = [...user.subtypes].filter((each) => each !== user && !each.isAbstract);
  return only && !second ? only : user;
}

/** Reports a type, key or group under `registration` that the loaded site does not have. */
export function checkRegistration({ settings, graph, problems }: Loading): void {
  const { registration } = settings.accounts;
  const { location } = registration;
  const types = [...requireType(graph.schema, 'User').subtypes]
    .filter((type) => !type.isAbstract)
    .map(({ name }) => name);
  if (registration.type !== undefined && !types.includes(registration.type)) {
    problems.error(
      'bad-setting',
      `"${registration.type}" is not a type of user`,
      location,
      chooseFrom(registration.type, types),
    );
    return;
  }
  const { name, properties } = registeredType(graph.schema, registration);
  for (const key of registration.attributes) {
    const property = properties.get(key);
    if (!property)
      problems.error(
        'bad-setting',
        `${name} has no property "${key}"`,
        location,
        didYouMean(key, properties.keys()),
      );
    else if (
      property.kind === 'link' ||
      property.type.isComputed ||
      property.definition.system ||
      NEVER_REGISTERED.includes(key)
    )
      problems.error(
        'bad-setting',
        `visitors cannot set "${key}" when they register`,
        location,
        'Take it out of "attributes".',
      );
  }
  const groups = graph.instancesOf(requireType(graph.schema, 'Group'));
  const known =
    registration.groups.length > 0 ? [...groups].map((group) => String(group.stored('name'))) : [];
  for (const group of registration.groups.filter((each) => !known.includes(each))) {
    const hint = didYouMean(group, known) ?? 'Declare it in security/groups.yaml.';
    problems.error('bad-setting', `there is no group "${group}"`, location, hint);
  }
}

function readRegistration(site: Fields): RegistrationSettings {
  const isMap = site.value('registration')?.kind === 'map';
  const fields = isMap
    ? section(site, 'registration', ['type', 'groups', 'attributes', 'autologin'])
    : new Fields(undefined, '"registration"', site.problems);
  return {
    isOn: isMap || site.flag('registration'),
    type: fields.text('type'),
    groups: fields.words('groups'),
    attributes: fields.words('attributes'),
    autologin: fields.flag('autologin') ?? true,
    location: site.locate('registration'),
  };
}

function section(outer: Fields, name: string, keys: string[]): Fields {
  const fields = new Fields(outer.value(name), `"${name}"`, outer.problems);
  for (const { key, location } of fields.entries.filter((entry) => !keys.includes(entry.key)))
    outer.problems.warn(
      'unknown-key',
      `"${key}" is not a setting of "${name}"`,
      location,
      chooseFrom(key, keys),
    );
  return fields;
}

type Parser<Result> = (text: string) => Result | undefined;

function readTable<Key extends string, Item>(
  outer: Fields,
  name: string,
  defaults: Record<Key, Item>,
  parse: Parser<Item>,
  hint: string,
): Record<Key, Item> {
  const keys = Object.keys(defaults) as Key[];
  const fields = section(outer, name, keys);
  const table = { ...defaults };
  for (const key of keys) table[key] = read(fields, key, parse, hint) ?? defaults[key];
  return table;
}

function read<Result>(fields: Fields, key: string, parse: Parser<Result>, hint: string): Result | undefined {
  const text = fields.text(key);
  if (text === undefined) return undefined;
  const result = parse(text);
  if (result === undefined)
    fields.problems.error('bad-setting', `"${key}" cannot be "${text}"`, fields.locate(key), hint);
  return result;
}

function parseCount(text: string): number | undefined {
  return /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

function parsePath(text: string): string | undefined {
  return /^\/?[^/:\\][^:\\]*$/.test(text) ? text : undefined;
}

function parseDuration(text: string): number | undefined {
  const [, count, unit = ''] = /^(\d{1,6}) ?([smhd])$/.exec(text) ?? [];
  return Number(count) * (UNITS.get(unit) ?? 0) || undefined;
}

function parseRate(text: string): Rate | undefined {
  if (text === 'off') return { count: Number.POSITIVE_INFINITY, seconds: 1 };
  const [, count, span = ''] = /^([1-9]\d*) ?\/ ?(.+)$/.exec(text) ?? [];
  const milliseconds = parseDuration(span);
  return milliseconds ? { count: Number(count), seconds: milliseconds / 1000 } : undefined;
}
