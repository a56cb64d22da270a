import { parseIsoDate } from '../../formats/dates.ts';
import { isoText } from '../../values/text.ts';
import { ZonedDate } from '../../values/value.ts';
import { rejectDate, toInstant } from './date.ts';
import type { PropertyType } from './property-type.ts';
import { isoSpelling } from './spellings.ts';

export const zonedDateTimeType: PropertyType = {
  name: 'ZonedDateTime',
  hasList: true,
  bind: (_definition, { timeZone }) => ({
    parse(input, origin) {
      if (input === '') return null;
      if (input instanceof ZonedDate) return input;
      const text = typeof input === 'string' ? input.trim() : '';
      const iso =
        parseIsoDate(text, timeZone) ??
        (origin === 'file' ? parseIsoDate(isoSpelling(text) ?? '', timeZone) : null);
      if (iso) return new ZonedDate(iso.time, iso.zone ?? timeZone);
      return new ZonedDate((toInstant(input, origin === 'file') ?? rejectDate(input)).getTime(), timeZone);
    },
    output: (value) => isoText(value as ZonedDate, timeZone),
  }),
};
