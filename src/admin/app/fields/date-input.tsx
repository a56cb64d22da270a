import { Clock } from 'lucide-react';
import { useState } from 'react';
import { useSession } from '../client/session.ts';
import { Button } from '../kit/button.tsx';
import { Select } from '../kit/select.tsx';
import { type InputProps, useForm } from './form-context.ts';
import { Labelled } from './labelled.tsx';
import { textOf } from './values.ts';

const PARTS = /^([^T]*)(?:T([\d:]*)(?:\.\d+)?(Z|[+-][\d:]+)?(?:\[(.+)\])?)?$/;

/** A day with an optional time in the site's zone, or a time with a zone of its own. */
export function DateInput(props: InputProps) {
  const { field, path, value, label, error } = props;
  const { change } = useForm();
  const { timeZone } = useSession().site;
  const [, day = '', clock = '', offset, name] = PARTS.exec(textOf(value)) ?? [];
  const time = clock.replace(/^(\d\d:\d\d):00$/, '$1');
  const isZoned = field.type === 'ZonedDateTime' || !!name;
  const [chosenZone, setChosenZone] = useState(timeZone);
  const zone = name ?? offset ?? chosenZone;
  const [wantsTime, setWantsTime] = useState(false);
  const hasTime = isZoned || wantsTime || time !== '';
  const write = (parts: Partial<Record<'day' | 'time' | 'zone', string>>): void => {
    const next = { day, time, zone, ...parts };
    setChosenZone(next.zone);
    setWantsTime(hasTime);
    change(path, isZoned ? zonedText(next) : [next.day, ...(next.time ? [next.time] : [])].join('T'));
  };
  const hint = [props.hint, hasTime && !isZoned && `Time zone: ${timeZone}.`].filter(Boolean).join(' ');
  return (
    <Labelled {...props} hint={hint}>
      {(describedBy) => {
        const shared = {
          className: 'input',
          readOnly: field.isReadOnly,
          'aria-invalid': !!error,
          'aria-describedby': describedBy,
        };
        return (
          <div className="row form-date">
            <input
              {...shared}
              type="date"
              max="9999-12-31"
              aria-label={label}
              value={day}
              onChange={({ target }) => write({ day: target.value })}
            />
            {hasTime && (
              <input
                {...shared}
                type="time"
                ref={wantsTime ? focusIfOrphaned : undefined}
                aria-label={`${label}: time`}
                value={time}
                onChange={({ target }) => write({ time: target.value })}
              />
            )}
            {!hasTime && !field.isReadOnly && (
              <Button
                variant="quiet"
                size="small"
                icon={Clock}
                aria-label={`Add time to ${label}`}
                onPress={() => setWantsTime(true)}
              >
                Add time
              </Button>
            )}
            {isZoned && (
              <Zones
                label={`${label}: time zone`}
                value={zone}
                isDisabled={field.isReadOnly}
                onChange={(next) => write({ zone: next })}
              />
            )}
          </div>
        );
      }}
    </Labelled>
  );
}

function Zones(props: { label: string; value: string; isDisabled: boolean; onChange(zone: string): void }) {
  const names = new Set(['UTC', ...Intl.supportedValuesOf('timeZone')]);
  const options = Array.from(names, (value) => ({ value, label: value.replaceAll('_', ' ') }));
  return <Select {...props} hideLabel options={options} />;
}

function zonedText({ day, time, zone }: Record<'day' | 'time' | 'zone', string>): string {
  if (!day && !time) return '';
  return `${day}T${time || '00:00'}${/^(Z$|[+-])/.test(zone) ? zone : `[${zone}]`}`;
}

/** The button that asked for the input is gone, and has left the focus nowhere. */
function focusIfOrphaned(input: HTMLInputElement | null): void {
  if (document.activeElement === document.body) input?.focus();
}
