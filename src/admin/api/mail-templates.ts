import { HTML_TAG } from '../../render/mail-template.ts';
import { accountParts, builtInText } from '../mail/account-mails.ts';
import { type MailHome, mailHomes, newMailPath, removeMailFile } from '../mail/files.ts';
import { showFrame } from '../mail/frames.ts';
import { previewMail } from '../mail/preview.ts';
import { badInput, textIn } from '../source/input.ts';
import { saveEdits, saveUnlessBroken } from '../source/save.ts';
import { demandVersion, SourceFile } from '../source/source-file.ts';
import type { MailPreview, MailSource, MailTemplate } from '../wire/mail.ts';
import type { Call, Endpoint } from './endpoint.ts';

/** Mail templates, each by its name and `?locale=`. */
export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'mail-templates', guard: 'code', answer: list },
  { verb: 'GET', path: 'mail-templates/:name', guard: 'code', answer: read },
  { verb: 'PUT', path: 'mail-templates/:name', guard: 'code', answer: save },
  { verb: 'DELETE', path: 'mail-templates/:name', guard: 'code', answer: remove },
  { verb: 'POST', path: 'mail-templates/:name/preview', guard: 'code', answer: preview },
  { verb: 'GET', path: 'mail-templates/frames/:id', guard: 'code', answer: showFrame },
];

function list({ exchange, scope }: Call): MailTemplate[] {
  const [homes, parts] = [mailHomes(exchange.site), accountParts(scope)];
  const names = new Set([...parts.map(({ name }) => name), ...homes.map(({ name }) => name).sort()]);
  return Array.from(names, (name) => ({
    name,
    purpose: parts.find((part) => part.name === name)?.label ?? null,
    locales: [...new Set(homes.filter((home) => home.name === name).map(({ locale }) => locale))],
  }));
}

function homeOf(call: Call): MailHome {
  const { site } = call.exchange;
  const [name, locale] = [call.param('name'), call.query.get('locale') ?? site.engine.settings.locales[0]];
  return mailHomes(site).find((home) => home.name === name && home.locale === locale) ?? { name, locale };
}

function fileOf(call: Call, text = ''): SourceFile {
  const { name, locale, path, node } = homeOf(call);
  if (node) throw badInput(`the text of "${name}" is in no file`, 'Change its node.');
  return new SourceFile(call.exchange.site, path ?? newMailPath(name, locale, HTML_TAG.test(text)));
}

function read(call: Call): MailSource {
  const { scope, exchange } = call;
  const { name, locale, node } = homeOf(call);
  if (node)
    return {
      text: scope.text(scope.data.byId(node)?.stored('text') ?? null),
      version: null,
      isBuiltIn: false,
      node,
    };
  const { text, version } = fileOf(call);
  const part = version ? undefined : accountParts(scope).find((each) => each.name === name);
  return {
    text: part ? builtInText(scope, part, locale, exchange.url.origin) : text,
    version,
    isBuiltIn: !!part,
    node: null,
  };
}

async function save(call: Call): Promise<Response | MailSource> {
  const input = await call.body();
  const text = textIn(input, 'text');
  const file = fileOf(call, text);
  demandVersion(file.shown, file.version, input.get('version'));
  const message = `${file.bytes ? 'Update' : 'Add'} ${file.path}`;
  return saveUnlessBroken(call, input, [file.write(text)], message) ?? read(call);
}

async function remove(call: Call): Promise<void> {
  const version = textIn(await call.body(), 'version');
  const file = fileOf(call);
  demandVersion(file.shown, file.version, version);
  saveEdits(call, removeMailFile(call.exchange.site, file), `Delete ${file.path}`);
}

async function preview(call: Call): Promise<MailPreview> {
  const input = await call.body();
  return previewMail(call, homeOf(call), textIn(input, 'text'), textIn(input, 'samples', ''));
}
