import { hash, randomUUID } from 'node:crypto';

/** A fresh id: 32 hex digits. */
export function randomId(): string {
  return randomUUID().replaceAll('-', '');
}

/** The id of something that has none of its own, the same on every machine. Stored data refers to these. */
export function derivedId(...parts: string[]): string {
  return hash('md5', parts.join('/'));
}

/** Whether a text has the form of an id, with or without dashes. */
export function isId(text: string): boolean {
  return /^([0-9a-f]{32}|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})$/i.test(text);
}
