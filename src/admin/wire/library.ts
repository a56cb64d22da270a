/** A function or keyword of the script languages, as `GET /admin/api/library` lists them. */
export interface LibraryEntry {
  name: string;
  /** Such as `(text, start, length?)`. Null for a keyword. */
  params: string | null;
  summary: string;
}
