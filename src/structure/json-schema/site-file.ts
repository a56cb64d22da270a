import { PERMISSIONS } from '../../schema/definitions.ts';
import { COUNT, choice, either, FLAG, fileSchema, oneOrMany, settings, TEXT, WORDS } from './shapes.ts';

const AMOUNT = { type: 'number', minimum: 0 };
const DURATION = { type: 'string', pattern: '^\\d{1,6} ?[smhd]$', examples: ['30m', '12h', '14d'] };
const RATE = {
  type: 'string',
  pattern: '^(off|[1-9]\\d* ?/ ?\\d{1,6} ?[smhd])$',
  examples: ['10/15m', 'off'],
};

const LIFETIMES = settings({
  idleSession: [DURATION, 'A session that is not used.'],
  session: [DURATION, 'Any session.'],
  accessToken: [DURATION, 'An access token.'],
  refreshToken: [DURATION, 'A refresh token.'],
  confirmationLink: [DURATION, 'The link that confirms a registration.'],
  resetLink: [DURATION, 'The link that resets a password.'],
});

const RATES = settings({
  signIn: [RATE, 'Failed sign-ins for one name from one client.'],
  signInByAddress: [RATE, 'Failed sign-ins from one client.'],
  signInByAccount: [RATE, 'Failed sign-ins for one name.'],
  mailByAddress: [RATE, 'Requests for mail from one client.'],
  mailByRecipient: [RATE, 'Mails to one recipient.'],
  wrongKeys: [RATE, 'Wrong one-time keys from one client.'],
});

const ACCOUNTS = settings({
  lifetimes: [LIFETIMES, 'How long sessions, tokens and links last.'],
  limits: [RATES, 'How often something may be tried.'],
  minPasswordLength: [COUNT, 'The fewest characters in a password that people choose.'],
  stylesheet: [TEXT, 'The path of a stylesheet for the account pages.'],
});

const REGISTRATION = settings({
  type: [TEXT, 'The type of those who register.'],
  groups: [WORDS, 'The groups that they join.'],
  attributes: [WORDS, 'The further properties that they may set.'],
  autologin: [FLAG, 'Whether confirming signs them in.'],
});

const CORS = settings({
  origins: [WORDS, 'The origins that may call the API, or "*".'],
  credentials: [FLAG, 'Whether they may send cookies.'],
  methods: [WORDS, 'The verbs that they may use.'],
  headers: [WORDS, 'The headers that they may send.'],
  expose: [WORDS, 'The headers that they may read.'],
  maxAge: [AMOUNT, 'The seconds for which a browser keeps the answer to a preflight.'],
});

const UPLOAD = settings({
  anonymous: [FLAG, 'Visitors may upload without signing in.'],
  folder: [TEXT, 'The folder for uploads that name none.'],
  maxFileSize: [AMOUNT, 'The largest file, in megabytes.'],
  maxRequestSize: [AMOUNT, 'The largest request, in megabytes.'],
});

const SECURITY = settings({
  ownerless: [oneOrMany(choice(PERMISSIONS)), 'What callers may do with nodes that anonymous visitors made.'],
  resolutionDepth: [COUNT, 'The most links that a right travels along.'],
});

const HTTP = settings({
  timeout: [COUNT, 'The milliseconds for one call, with its redirects and its body.'],
  totalTime: [COUNT, 'No call starts once a request has waited this many milliseconds.'],
  maxBytes: [COUNT, 'The largest body, after decompression.'],
  maxRedirects: [COUNT, 'With 0, a redirect is the result.'],
});

const GIT = settings({
  commit: [FLAG, 'Each save makes a commit.'],
  push: [FLAG, 'Each commit is pushed.'],
});

/** The schema of `site.yaml`. Keys of the site's own are there for templates to read. */
export const SITE_FILE = fileSchema("A Corbel site's settings", {
  ...settings({
    title: [{}, "The site's name."],
    description: [{}, 'What the site is about.'],
    url: [TEXT, 'The public address, such as https://example.com.'],
    base: [TEXT, 'The path that the site is served under, such as /docs.'],
    trailingSlash: [choice(['always', 'never', 'ignore']), 'Whether the URLs of pages end in a slash.'],
    locales: [WORDS, 'The languages. Pages in the first have no prefix.'],
    timeZone: [TEXT, 'A name such as Europe/Vienna. The default is UTC.'],
    changelog: [FLAG, 'Changes to nodes are recorded.'],
    cache: [FLAG, 'With false, a server keeps no pages for anonymous visitors.'],
    registration: [either(FLAG, REGISTRATION), 'Visitors can make themselves an account.'],
    security: [SECURITY, 'The rules for rights on nodes.'],
    cors: [either(WORDS, CORS), 'The other sites that may call the API from a browser.'],
    upload: [UPLOAD, 'Who may upload, and how much.'],
    accounts: [ACCOUNTS, 'Sessions, rate limits and passwords.'],
    admin: [settings({ code: [FLAG, 'Whether admins may edit and run code.'] }), 'What the admin offers.'],
    git: [GIT, 'What a save does in a git repository.'],
    http: [HTTP, 'The limits of HTTP calls that scripts make.'],
    debug: [FLAG, 'The function debug() writes to the log.'],
    trustProxy: [either(FLAG, COUNT), 'True, or the number of proxies in front of the server.'],
  }),
  additionalProperties: true,
});
