import { join } from 'node:path';
import { buildSite, formatProblem, loadSite } from '../../../src/core.ts';
import { encodeText } from '../../../src/formats/charsets.ts';
import { filesIn } from '../../build/built.ts';
import { folderWith, get } from '../../sites.ts';

/** A site with one file of each kind, each with letters outside ASCII that show in its output. */
export const SAMPLE = {
  'schema/Post.yaml':
    'public: true\nproperties:\n  title: String\n  mood: { type: String, default: früh }\n  body: Markdown\n' +
    '  author: { to: Author, inverse: posts }\nmethods:\n  greet: ./greet.js\n',
  'schema/greet.js': "const word = 'Grüß';\nreturn word;\n",
  'schema/Author.yaml': 'public: true\n',
  'schema/Tag.yaml': 'public: true\n',
  'schema/Product.yaml': 'public: true\nproperties: { price: Double, note: String }\n',
  'content/site.yaml': 'title: Töpferei\ntimeZone: Europe/Vienna\n',
  'content/files.yaml': '/a.txt:\n  public: false # geschützt\n',
  'content/files/a.txt': 'a',
  'content/localizations.yaml': 'more:\n  en: Mehr für 5 €\n',
  'content/security/groups.yaml': 'Töpfer: {}\nStaff: {}\n',
  'content/security/acls.yaml': 'Büro:\n  Töpfer: [read]\n',
  'content/security/workflows.yaml':
    'Prüfung:\n  steps: [Edit, Live]\n  routes: [{ from: Edit, to: Live }]\n',
  'content/data/Post/first.md':
    '---\ntitle: “Café”\nauthor: zoe\n---\nGrüße\n=======\n\n    code\n    more\n',
  'content/data/Author/zoe.yaml': 'name: |-\n  Zoë\n  Brontë\n',
  'content/data/Author/rene.json': '{\n  "name": "René"\n}\n',
  'content/data/Tag.yaml': 'glaze:\n  name: Glasür\n',
  'content/data/Product.csv': 'name,price,note\nMug,12.5,"für Tee,\nheiß"\nJug,3,\n',
  'content/mail-templates/HELLO.html': '<p>Grüße,\nZoë</p>\n',
  'content/scripts/words.js': 'export const word = `süß\nsauer`;\n',
  'content/templates/Layout.html': '<title>${site.title} – à la carte</title>\n${render(children)}\n',
  'content/components/Note.hbs': '<i>naïve\n{{site.title}}</i>\n',
  'content/pages/about.md': '---\ntemplate: Layout\n---\n# Über uns\n',
  'content/pages/feed.xml': '<feed>\n<title>Bücher</title></feed>\n',
  'content/pages/index.html':
    '<c:template src="Layout"><c:component src="Note"></c:component>\n<pre>ça\nva</pre> ${localize("more")}\n' +
    '<p c:each="post in find(\'Post\')">${post.body} ${post.greet()}</p>\n' +
    "${{ import { word } from 'words.js'; $.print(word); }}</c:template>\n",
};

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const crlf = (text) => text.replaceAll('\n', '\r\n');

/** The ways in which programs save a text. */
export const ENCODINGS = {
  'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 with CRLF': (text) => utf16(crlf(text)),
  'UTF-16 BE': (text) => utf16(text).swap16(),
  'Windows-1252 with CRLF': (text) => encodeText(crlf(text), 'windows-1252'),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'mixed line ends': (text) => Buffer.from(text.replace('\n', '\r\n')),
};

const PRIVATE = "${extract(find('Group'), 'name')} ${extract(find('MailTemplate'), 'text')}";

/** All that a site gives: its build, its API's answers, what only admins see, and its problems. */
export async function observe(files, dir = folderWith(files)) {
  const site = await loadSite(dir, { state: '.corbel', log() {} });
  try {
    const { problems } = await buildSite(site, { out: join(dir, 'dist') });
    const api = {};
    for (const type of ['Post', 'Author', 'Tag', 'Product'])
      api[type] = JSON.parse(await get(site, `/api/${type}`)).result;
    const hidden = await site.evaluate(PRIVATE, { as: 'superadmin' });
    const result = { output: filesIn(join(dir, 'dist')), api, hidden };
    return { result, messages: problems.map(formatProblem) };
  } finally {
    await site.close();
  }
}

/** The problems of loading a site, as text. */
export async function messagesOf(files) {
  const site = await loadSite(folderWith(files), { state: '.corbel', log() {} });
  await site.close();
  return site.problems.map(formatProblem);
}
