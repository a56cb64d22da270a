import type { Keys } from '../edit/data.ts';

/** What one file says of one entity, open for changes and whatever the format. */
export interface Sheet {
  /** As messages name it. */
  file: string;
  keys: Keys;
  /** The language of multilingual values that name none, if the file's name gives one. */
  locale?: string | undefined;
  /** Holds the text below the front matter of a Markdown file. */
  markdown?: { body: string } | undefined;
  /** A row of a table, which has no maps and no empty values. */
  isFlat?: boolean;
}

/** All that is written of one entity. */
export interface Sheets {
  /** The main one first, then those of single languages. */
  all: [Sheet, ...Sheet[]];
  /** Starts a file for one more language, if the entity can have one. */
  addLanguage?(locale: string): Sheet | undefined;
}
