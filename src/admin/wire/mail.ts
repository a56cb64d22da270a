import type { SourceProblem } from './source.ts';

/** A mail template in all its locales. */
export interface MailTemplate {
  name: string;
  /** For a part of an account mail: what it is. */
  purpose: string | null;
  /** None for a built-in one that is not customised. */
  locales: string[];
}

/** A mail template in one locale. */
export interface MailSource {
  text: string;
  /** Null while there is no file, and `text` is the built-in one or empty. */
  version: string | null;
  isBuiltIn: boolean;
  /** The id of the node, for a template whose text is in no file of its own. */
  node: string | null;
}

/** What an unsaved mail template gives. */
export interface MailPreview {
  /** The path below `/admin/api/` of a frame that shows it, if it is HTML. */
  frame: string | null;
  /** Null if it failed. */
  text: string | null;
  problems: SourceProblem[];
}

/** A row of the outbox. */
export interface MailSummary {
  /** The file's name without `.eml`. */
  id: string;
  subject: string;
  from: string;
  to: string;
  date: string;
}

/** A page of the outbox, the newest first. */
export interface OutboxPage {
  mails: MailSummary[];
  total: number;
  size: number;
  /** Whether new mail goes to a server instead. */
  usesSmtp: boolean;
}

/** A mail of the outbox. */
export interface Mail extends MailSummary {
  text: string | null;
  hasHtml: boolean;
  attachments: string[];
}
