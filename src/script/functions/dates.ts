import { addToCalendar, countWeekdays, startOfDay } from '../../formats/dates/arithmetic.ts';
import { formatDate, parseDate, parseIsoDate, STRUCTR_DATE_PATTERN } from '../../formats/dates.ts';
import { fixedOffset } from '../../formats/time-zone.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { CalendarDay, isNumeric, type Value, ZonedDate } from '../../values/value.ts';
import { BadArguments, SoftFailure, type Topic } from '../function.ts';
import type { Scope } from '../scope.ts';
import { numberArgument, wholeArgument } from './plain-arguments.ts';

/** Writing, reading and calculating dates. A date may be given as ISO text or as milliseconds since 1970. */
export const datesTopic: Topic = {
  title: 'Dates',
  functions: [
    {
      name: 'dateFormat',
      params: 'date, pattern',
      returns: 'String',
      summary:
        "A date, ISO text or number of milliseconds written by a Java `SimpleDateFormat` pattern such as `d MMMM yyyy`, in the current locale and in the date's own zone or else the site's. Other text is returned as it is, and null gives `''`.",
      run(scope, value, pattern) {
        if (value === null) return '';
        if (pattern === null) throw new BadArguments('the pattern is null');
        const date = readDate(scope, value);
        if (!date) return scope.text(value);
        return formatDate(date, scope.text(pattern), {
          timeZone: zoneOf(scope, date),
          locale: scope.run.locale,
        });
      },
    },
    {
      name: 'parseDate',
      params: 'text, pattern',
      returns: 'Date',
      summary:
        "The date at the start of a text, read by a Java `SimpleDateFormat` pattern, or `''` if it does not fit. Names are in the site's first locale or in English, fields that overflow carry over, and missing ones come from 1970-01-01.",
      onNull: 'null',
      run(scope, text, pattern) {
        const read = (locale: string): Date | null =>
          parseDate(scope.text(text), scope.text(pattern), { timeZone: scope.timeZone, locale });
        return read(scope.engine.settings.locales[0]) ?? read('en_US') ?? '';
      },
    },
    {
      name: 'dateAdd',
      params: 'date, years, months?, days?, hours?, minutes?, seconds?',
      returns: 'Date',
      summary:
        'The date moved by whole amounts, which may be negative, in the order of the arguments. A day that the new month lacks becomes its last.',
      onNull: 'empty',
      run: (scope, date, ...amounts) =>
        addTo(
          scope,
          dateArgument(scope, date),
          amounts.map((amount) => toAmount(scope, amount)),
        ),
    },
    {
      name: 'toDate',
      params: 'milliseconds',
      returns: 'Date',
      summary: 'The date that many milliseconds after the start of 1970 in UTC.',
      onNull: 'usage',
      run: (_scope, time) => (time instanceof Date ? time : inRange(new Date(numberArgument(time)))),
    },
    {
      name: 'weekDays',
      params: 'from, to',
      returns: 'Integer',
      summary:
        'How many Mondays to Fridays lie between two dates. The earlier day counts and the later one does not.',
      onNull: 'null',
      run: (scope, from, to) =>
        countWeekdays(dateArgument(scope, from).getTime(), dateArgument(scope, to).getTime(), scope.timeZone),
    },
  ],
};

function readDate({ timeZone }: Scope, value: Value): Date | null {
  if (value instanceof Date) return inRange(value);
  if (isNumeric(value)) return inRange(new Date(numberArgument(value)));
  if (typeof value !== 'string') return null;
  const iso = parseIsoDate(value, timeZone);
  if (!iso) return parseDate(value, STRUCTR_DATE_PATTERN, { timeZone, locale: 'en_US' });
  if (iso.zone && fixedOffset(iso.zone) === undefined) return new ZonedDate(iso.time, iso.zone);
  return iso.hasTime ? new Date(iso.time) : new CalendarDay(iso.time);
}

function dateArgument(scope: Scope, value: Value): Date {
  const date = readDate(scope, value);
  if (date) return date;
  throw new SoftFailure('not-a-date', `${quote(value)} is not a date`, {
    result: '',
    hint: 'Write it like 2031-03-01 or 2031-03-01T09:30:00Z, or read it with parseDate() first.',
  });
}

function zoneOf(scope: Scope, date: Date): string {
  return date instanceof ZonedDate ? date.zone : scope.timeZone;
}

/** In Structr's scripts any text counts as 0, even a numeral. */
function toAmount(scope: Scope, value: Value): number {
  return scope.strict || isNumeric(value) ? wholeArgument(value) : 0;
}

function addTo(scope: Scope, date: Date, amounts: number[]): Date {
  const [years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = amounts;
  const zone = zoneOf(scope, date);
  const elapsed = ((hours * 60 + minutes) * 60 + seconds) * 1000;
  const moved = inRange(new Date(addToCalendar(date.getTime(), zone, years, months, days) + elapsed));
  if (date instanceof ZonedDate) return new ZonedDate(moved.getTime(), zone);
  return date instanceof CalendarDay && elapsed === 0
    ? new CalendarDay(startOfDay(moved.getTime(), zone))
    : moved;
}

function inRange(date: Date): Date {
  if (Number.isNaN(date.getTime())) throw new BadArguments('the date is invalid or out of range');
  return date;
}
