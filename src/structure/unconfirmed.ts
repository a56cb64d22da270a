import { CorbelError } from '../problems/error.ts';
import type { Preview } from './preview.ts';

/** Operations were not carried out, as nobody has accepted what they would lose or make invalid. */
export class Unconfirmed extends CorbelError {
  override readonly name = 'Unconfirmed';
  readonly preview: Preview;

  /** `isStale`: a token was given, but for other losses. */
  constructor(preview: Preview, { isStale }: { isStale: boolean }) {
    const lead = isStale ? 'the data has changed since the preview, and this would now' : 'this would';
    super(isStale ? 'stale-confirmation' : 'needs-confirmation', `${lead} ${describeHarm(preview)}`, {
      hint: 'Look at the preview, and confirm it with its token.',
      status: 409,
    });
    this.preview = preview;
  }
}

/** Such as `lose 2 values and make 1 value invalid`. */
export function describeHarm({ lost, invalid }: Preview): string {
  const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
  const nodes = lost.filter(({ path }) => path === '').length;
  const kept = invalid.filter(({ remedy }) => remedy === 'kept').length;
  const parts = [
    nodes > 0 && `delete ${count(nodes, 'node')}`,
    lost.length > nodes && `lose ${count(lost.length - nodes, 'value')}`,
    kept > 0 && `leave ${count(kept, 'value')} invalid or missing`,
  ];
  return parts.filter(Boolean).join(' and ');
}
