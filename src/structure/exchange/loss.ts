/** One thing that a format cannot hold. */
export interface Loss {
  /** A type, a path such as `Post.venue.town`, or a file. */
  where: string;
  /** What is lost and what becomes of it, in lower case and without a full stop. */
  what: string;
}

/** A loss as one line. */
export function formatLoss({ where, what }: Loss): string {
  return `${where}: ${what}`;
}
