import { invalidData } from '../problems/error.ts';
import type { Location } from '../problems/problem.ts';

/** So many times within so many seconds. */
export interface Rate {
  count: number;
  seconds: number;
}

/** What `registration` in `site.yaml` says. */
export interface RegistrationSettings {
  /** Undefined leaves it to an export's grant. */
  isOn: boolean | undefined;
  type: string | undefined;
  groups: string[];
  /** The keys that a visitor may set, besides `eMail`, `name`, `password` and `locale`. */
  attributes: string[];
  /** Whether confirming the address also signs in. */
  autologin: boolean;
  location: Location | undefined;
}

/** What `registration`, `accounts` and `trustProxy` in `site.yaml` say. */
export interface AccountSettings {
  registration: RegistrationSettings;
  /** In milliseconds. */
  lifetimes: Record<
    'idleSession' | 'session' | 'accessToken' | 'refreshToken' | 'confirmationLink' | 'resetLink',
    number
  >;
  limits: Record<
    'signIn' | 'signInByAddress' | 'signInByAccount' | 'mailByAddress' | 'mailByRecipient' | 'wrongKeys',
    Rate
  >;
  minPasswordLength: number;
  /** The path of a stylesheet for the ready-made pages. */
  stylesheet: string | undefined;
  /** How many proxies stand before the server, each adding to `X-Forwarded-For`. */
  proxies: number;
}

/** Throws unless a password that someone chose for themselves is long enough. */
export function checkChosenPassword({ minPasswordLength }: AccountSettings, password: string): void {
  if ([...password].length >= minPasswordLength) return;
  const message = `the password must have at least ${minPasswordLength} characters`;
  throw invalidData([
    { type: 'User', property: 'password', token: 'must_be_longer_than', detail: minPasswordLength, message },
  ]);
}
