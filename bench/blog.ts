/** An author or a tag. */
export interface Term {
  slug: string;
  name: string;
}

/** One post, with about 1.8 KB of Markdown and front matter. */
export interface Post {
  slug: string;
  title: string;
  /** No two posts have the same, so that every tool sorts them alike. */
  date: string;
  author: string;
  tags: string[];
  body: string;
}

/** The content that every tool is given. */
export interface Blog {
  authors: Term[];
  tags: Term[];
  posts: Post[];
}

const WORDS = `kiln glaze wheel clay slip cone shard vase bowl jug plate tile ash salt bisque fire water shelf
  the of and in with from under over before after slowly evenly warm cold thin thick rim foot handle lid turns
  dries cracks holds melts cools settles morning winter studio river oxide copper iron cobalt brush sponge`.split(
  /\s+/,
);

/** Numbers from 0 up to 1 that follow from the seed alone. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** The same blog for the same size: an author for every 200 posts, and a tag for every 100. */
export function generateBlog(size: number): Blog {
  const random = seededRandom(1);
  const below = (limit: number): number => Math.floor(random() * limit);
  const words = (count: number): string =>
    Array.from({ length: count }, () => WORDS[below(WORDS.length)]).join(' ');
  const phrase = (count: number): string => words(count).replace(/^./, (first) => first.toUpperCase());
  const terms = (kind: string, count: number): Term[] =>
    Array.from({ length: Math.max(3, Math.ceil(count)) }, (_, at) => ({
      slug: `${kind}-${at}`,
      name: `${phrase(2)} ${at}`,
    }));
  const [authors, tags] = [terms('author', size / 200), terms('tag', size / 100)];

  const body = (): string =>
    [
      `${phrase(22)}. ${phrase(12)} **${words(2)}** ${words(14)}.`,
      `## ${phrase(4)}`,
      `${phrase(25)}. ${phrase(8)} [${words(3)}](/posts/post-${below(size)}/) ${words(20)}.`,
      Array.from({ length: 4 }, () => `- ${phrase(7)}`).join('\n'),
      `## ${phrase(3)}`,
      `${phrase(20)} *${words(2)}* ${words(10)}. ${phrase(14)} \`${words(1)}\` ${words(12)}.`,
      `> ${phrase(18)}.`,
      `${phrase(28)}. ${phrase(24)} [${words(2)}](https://example.org/${words(1)}). ${phrase(26)}.\n`,
    ].join('\n\n');
  const posts = Array.from({ length: size }, (_, at): Post => {
    const firstTag = below(tags.length - 2);
    return {
      slug: `post-${at}`,
      title: `${phrase(5)} ${at}`,
      date: new Date(Date.UTC(2000, 0, 1, at)).toISOString().replace('.000', ''),
      author: `author-${at % authors.length}`,
      tags: [0, 1, 2].map((step) => `tag-${firstTag + step}`),
      body: body(),
    };
  });
  return { authors, tags, posts };
}

/** A post as a Markdown file. */
export function postFile({ title, date, author, tags, body }: Post): string {
  return `---\ntitle: ${title}\ndate: ${date}\nauthor: ${author}\ntags: [${tags.join(', ')}]\n---\n${body}`;
}
