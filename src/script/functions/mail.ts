import { CorbelError } from '../../problems/error.ts';
import type { Value } from '../../values/value.ts';
import { BadArguments, type ScriptFunction, type Topic } from '../function.ts';
import { toAttachment } from '../outside/attachment.ts';
import { singleLine } from '../outside/headers.ts';
import { type Draft, mailboxOf, mailState, newDraft, sendDraft } from '../outside/mail-draft.ts';
import { toMailHeader } from '../outside/mail-message.ts';
import type { Scope } from '../scope.ts';

type Edit = (scope: Scope, draft: Draft, ...args: Value[]) => Partial<Draft>;

const RECIPIENTS = [
  ['To', 'to', 'recipient'],
  ['Cc', 'cc', 'recipient of a copy'],
  ['Bcc', 'bcc', 'recipient of a blind copy'],
  ['ReplyTo', 'replyTo', 'address for replies'],
] as const;

/** Mail leaves after the commit. The `mail…` functions edit one draft for each request. */
export const mailTopic: Topic = {
  title: 'Mail',
  functions: [
    {
      name: 'sendPlaintextMail',
      params: 'from, fromName, to, toName, subject, text',
      returns: 'String',
      summary: 'Sends a text mail after the commit. Gives its message id.',
      onNull: 'usage',
      run: (scope, from, fromName, to, toName, subject, text) =>
        sendDraft(scope, {
          ...newDraft(scope, [from, fromName, subject, null, text]),
          to: [mailboxOf(scope, to, toName)],
        }),
    },
    {
      name: 'sendHtmlMail',
      params: 'from, fromName, to, toName, subject, html, text, files?',
      returns: 'String',
      summary:
        'Sends an HTML mail with a text version and attachments after the commit. Gives its message id.',
      onNull: 'usage',
      run: (scope, from, fromName, to, toName, ...content) =>
        sendDraft(scope, {
          ...newDraft(scope, [from, fromName, ...content]),
          to: [mailboxOf(scope, to, toName)],
        }),
    },
    {
      name: 'mailBegin',
      params: 'from, fromName?, subject?, html?, text?, files?',
      summary: 'Starts a new draft.',
      run(scope, ...args) {
        Object.assign(scope.run.local(mailState), { draft: newDraft(scope, args), error: null });
        return '';
      },
    },
    editing('mailSetFrom(address, name?)', 'Sets the sender.', (scope, _draft, address, name) => ({
      from: mailboxOf(scope, address, name),
    })),
    setting('mailSetSubject(subject)', 'subject', 'Sets the subject. Line breaks become blanks.'),
    setting('mailSetHtmlContent(html)', 'html', 'Sets the HTML body.'),
    setting('mailSetTextContent(text)', 'text', 'Sets the plain body.'),
    ...RECIPIENTS.flatMap(([suffix, key, what]) => [
      editing(`mailAdd${suffix}(address, name?)`, `Adds one ${what}.`, (scope, draft, address, name) => ({
        [key]: [...(draft[key] ?? []), mailboxOf(scope, address, name)],
      })),
      editing(`mailClear${suffix}()`, `Removes each ${what}.`, () => ({ [key]: [] })),
    ]),
    editing(
      'mailAddAttachment(file, name?)',
      'Attaches a file.',
      (scope, { attachments = [] }, file, name) => ({
        attachments: [...attachments, toAttachment(scope, file, name)],
      }),
    ),
    editing('mailClearAttachments()', 'Removes the attachments.', () => ({ attachments: [] })),
    editing('mailAddMimePart(content, contentType)', 'Adds a part, such as an invitation.', addMimePart),
    editing('mailClearMimeParts()', 'Removes the added parts.', () => ({ mimeParts: [] })),
    editing('mailAddHeader(name, value)', 'Adds a header.', (scope, { headers = [] }, name, value) => ({
      headers: [...headers, toMailHeader(scope.text(name), scope.text(value))],
    })),
    editing('mailRemoveHeader(name)', 'Removes an added header.', (scope, { headers = [] }, name) => ({
      headers: headers.filter(([known]) => known.toLowerCase() !== scope.text(name).toLowerCase()),
    })),
    editing('mailClearHeaders()', 'Removes all added headers.', () => ({ headers: [] })),
    editing(
      'mailSetBounceAddress(address)',
      'Sets the sender of the envelope.',
      (scope, _draft, address) => ({
        bounceAddress: mailboxOf(scope, address).address,
      }),
    ),
    editing('mailClearBounceAddress()', 'Lets bounces go to the sender.', () => ({
      bounceAddress: undefined,
    })),
    editing('mailSetInReplyTo(messageId)', 'Makes the draft a reply to a message.', (scope, _draft, id) => ({
      inReplyTo: singleLine('In-Reply-To', scope.text(id)),
    })),
    editing('mailClearInReplyTo()', 'Makes the draft start a thread.', () => ({ inReplyTo: undefined })),
    {
      name: 'mailSend',
      params: '',
      returns: 'String',
      summary:
        'Sends the draft after the commit. Gives its message id, or empty text if the draft is incomplete.',
      run: sendCurrentDraft,
    },
    {
      name: 'mailHasError',
      params: '',
      returns: 'Boolean',
      summary: 'Whether the last `mailSend` was refused.',
      run: (scope) => scope.run.local(mailState).error !== null,
    },
    {
      name: 'mailGetError',
      params: '',
      returns: 'String',
      summary: 'Why the last `mailSend` was refused, or null.',
      run: (scope) => scope.run.local(mailState).error,
    },
  ],
};

function editing(signature: string, summary: string, edit: Edit): ScriptFunction {
  const [name = '', params = ''] = signature.split(/[()]/);
  return {
    name,
    params,
    summary,
    run(scope, ...args) {
      const { draft } = scope.run.local(mailState);
      Object.assign(draft, edit(scope, draft, ...args));
      return '';
    },
  };
}

function setting(signature: string, key: 'subject' | 'html' | 'text', summary: string): ScriptFunction {
  return editing(signature, summary, (scope, _draft, value) => ({ [key]: scope.text(value) }));
}

function addMimePart(scope: Scope, { mimeParts = [] }: Draft, content: Value, type: Value): Partial<Draft> {
  const contentType = singleLine('Content-Type', scope.text(type));
  if (!/^[\w.+-]+\/[\w.+-]+/.test(contentType))
    throw new BadArguments('it needs a type such as text/calendar');
  const bytes = Buffer.from(content instanceof Uint8Array ? content : scope.text(content));
  return { mimeParts: [...mimeParts, { contentType, content: bytes }] };
}

function sendCurrentDraft(scope: Scope): Value {
  const state = scope.run.local(mailState);
  state.error = null;
  try {
    return sendDraft(scope, state.draft);
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
    state.error = error.message;
    scope.run.report({ ...error.toProblem('warning'), location: scope.run.place?.() });
    return '';
  }
}
