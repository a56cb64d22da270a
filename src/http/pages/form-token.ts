import { createHmac, timingSafeEqual } from 'node:crypto';
import { packValue, unpackValue } from '../../accounts/attributes.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Claim, Offer } from '../../render/forms/offer.ts';
import type { Engine } from '../../script/engine.ts';
import type { Scope } from '../../script/scope.ts';
import { type Json, siteSecret } from '../../store/records.ts';
import type { ValueMap } from '../../values/value.ts';

/** What a posted token says. */
export interface Token {
  claim: Claim;
  /** Set if the signature is right. */
  offer: Offer | undefined;
  /** Whether it has a signature, but a wrong one. */
  isForged: boolean;
}

/** An offer's token. Equal offers have equal tokens, so that a page stays cacheable. */
export function signedToken(engine: Engine, offer: Offer): string {
  const text = Buffer.from(JSON.stringify({ ...offer, values: packValue(offer.values) })).toString(
    'base64url',
  );
  return `${text}.${signatureOf(engine, text)}`;
}

/** Reads a token, and looks its nodes up as the viewer. */
export function readToken({ engine, data }: Scope, token: string): Token {
  const [text = '', signature] = token.split('.');
  const claim = parseClaim(Buffer.from(text, 'base64url').toString());
  if (!claim) throw new CorbelError('bad-form', 'the token of the form is damaged', { status: 400 });
  const [given, right] = [Buffer.from(signature ?? ''), Buffer.from(signatureOf(engine, text))];
  if (given.length !== right.length || !timingSafeEqual(given, right))
    return { claim, offer: undefined, isForged: signature !== undefined };
  const signed = claim as Omit<Offer, 'values'> & { values: Json };
  const values = unpackValue(signed.values, (id) => data.byId(id)) as ValueMap;
  return { claim, offer: { ...signed, values }, isForged: false };
}

function signatureOf(engine: Engine, text: string): string {
  return createHmac('sha256', siteSecret(engine)).update(`form ${text}`).digest('base64url');
}

function parseClaim(json: string): Claim | undefined {
  try {
    const claim: Claim = JSON.parse(json);
    const texts = [claim.page, claim.key, ...claim.fields.flatMap((field) => [field[0], field[1]])];
    return claim.fields.every(Array.isArray) && texts.every((text) => typeof text === 'string')
      ? claim
      : undefined;
  } catch {
    return undefined;
  }
}
