import { callFunction } from '../script/call.ts';
import type { Scope } from '../script/scope.ts';
import { languageOf } from './mail-settings.ts';

/** The texts of the ready-made pages and mails, in English and German. */
const WORDS = {
  signIn: ['Sign in', 'Anmelden'],
  signOut: ['Sign out', 'Abmelden'],
  register: ['Create account', 'Konto erstellen'],
  account: ['Your account', 'Dein Konto'],
  signedInAs: ['You are signed in as {name}.', 'Du bist als {name} angemeldet.'],
  nothingToEdit: [
    'There is nothing for you to edit here. If there should be, ask whoever runs this site.',
    'Hier gibt es für dich nichts zu bearbeiten. Falls doch, wende dich an die Betreiber der Website.',
  ],
  setup: ['Create the first admin', 'Den ersten Admin anlegen'],
  setupIntro: [
    'This account may change everything, and add other people.',
    'Dieses Konto darf alles ändern und weitere Personen hinzufügen.',
  ],
  setupName: ['Name to sign in with', 'Name für die Anmeldung'],
  setupAddress: [
    'Optional. With it you can reset a forgotten password.',
    'Optional. Damit kannst du ein vergessenes Passwort zurücksetzen.',
  ],
  setupButton: ['Create and sign in', 'Anlegen und anmelden'],
  setupSpent: ['This link no longer works', 'Dieser Link gilt nicht mehr'],
  setupSpentIntro: [
    'Either the site has an admin by now, or the server has started again and printed a new link.',
    'Entweder hat die Website inzwischen einen Admin, oder der Server hat beim Neustart einen neuen Link ausgegeben.',
  ],
  backToSite: ['Back to the site', 'Zurück zur Website'],
  backToSignIn: ['Back to sign-in', 'Zurück zur Anmeldung'],
  haveAccount: ['I already have an account', 'Ich habe schon ein Konto'],
  identifier: ['Email or name', 'E-Mail oder Name'],
  eMail: ['Email', 'E-Mail'],
  name: ['Name', 'Name'],
  password: ['Password', 'Passwort'],
  newPassword: ['New password', 'Neues Passwort'],
  currentPassword: ['Current password', 'Bisheriges Passwort'],
  passwordHint: ['At least {count} characters.', 'Mindestens {count} Zeichen.'],
  forgotPassword: ['Forgot your password?', 'Passwort vergessen?'],
  forgotIntro: [
    'We will mail you a link with which you can choose a new one.',
    'Wir senden dir einen Link, mit dem du ein neues wählen kannst.',
  ],
  sendLink: ['Send link', 'Link senden'],
  checkInbox: ['Check your inbox', 'Sieh in dein Postfach'],
  registered: [
    'We have sent you a mail. Open the link in it to continue.',
    'Wir haben dir eine E-Mail gesendet. Öffne den Link darin, um fortzufahren.',
  ],
  resetSent: [
    'If there is an account with that address, a mail with a link is on its way.',
    'Falls es ein Konto mit dieser Adresse gibt, ist eine E-Mail mit einem Link unterwegs.',
  ],
  confirmTitle: ['Confirm your address', 'Adresse bestätigen'],
  confirmIntro: [
    'One more step, and the account for {eMail} is ready.',
    'Noch ein Schritt, dann ist das Konto für {eMail} bereit.',
  ],
  contested: [
    'This address was registered with different passwords. Enter the one that you want.',
    'Diese Adresse wurde mit verschiedenen Passwörtern registriert. Gib das gewünschte ein.',
  ],
  newAddressIntro: [
    'The account {name} will have the address {eMail}.',
    'Das Konto {name} erhält die Adresse {eMail}.',
  ],
  confirm: ['Confirm', 'Bestätigen'],
  confirmed: ['Your address is confirmed.', 'Deine Adresse ist bestätigt.'],
  choosePassword: ['Choose a new password', 'Neues Passwort wählen'],
  chooseIntro: ['It will sign {eMail} out everywhere else.', '{eMail} wird damit überall sonst abgemeldet.'],
  changePassword: ['Change password', 'Passwort ändern'],
  savePassword: ['Save password', 'Passwort speichern'],
  passwordSaved: ['Your new password is saved.', 'Dein neues Passwort ist gespeichert.'],
  continue: ['Continue', 'Weiter'],
  badKeyTitle: ['This link no longer works', 'Dieser Link gilt nicht mehr'],
  badKey: ['It has expired, or has been used already.', 'Er ist abgelaufen oder wurde schon verwendet.'],
  newLink: ['Get a new link', 'Neuen Link anfordern'],
  loginFailed: [
    'The name or password is wrong, or the account is not active.',
    'Name oder Passwort ist falsch, oder das Konto ist nicht aktiv.',
  ],
  wrongPassword: ['That is not your current password.', 'Das ist nicht dein bisheriges Passwort.'],
  tooMany: [
    'Too many attempts. Please try again later.',
    'Zu viele Versuche. Bitte versuche es später noch einmal.',
  ],
  closed: ['This site does not offer that.', 'Diese Website bietet das nicht an.'],
  required: ['Please fill this in.', 'Bitte fülle dieses Feld aus.'],
  badAddress: ['Enter an address such as ada@example.com.', 'Gib eine Adresse wie ada@example.com ein.'],
  tooShort: ['This password is too short.', 'Dieses Passwort ist zu kurz.'],
  taken: ['This is already taken.', 'Das ist schon vergeben.'],
  confirmationMailSubject: ['Confirm your address for {site}', 'Bestätige deine Adresse für {site}'],
  confirmationMailIntro: [
    'Open this link to finish your registration at {site}:',
    'Öffne diesen Link, um deine Registrierung bei {site} abzuschließen:',
  ],
  confirmationMailAction: ['Confirm my address', 'Meine Adresse bestätigen'],
  confirmationMailOutro: [
    'If you did not register, ignore this mail.',
    'Falls du dich nicht registriert hast, ignoriere diese E-Mail.',
  ],
  resetMailSubject: ['Reset your password for {site}', 'Setze dein Passwort für {site} zurück'],
  resetMailIntro: [
    'Open this link to choose a new password for {site}:',
    'Öffne diesen Link, um ein neues Passwort für {site} zu wählen:',
  ],
  resetMailAction: ['Choose a new password', 'Neues Passwort wählen'],
  resetMailOutro: [
    'If you did not ask for this, ignore this mail. Your password stays as it is.',
    'Falls du das nicht angefordert hast, ignoriere diese E-Mail. Dein Passwort bleibt, wie es ist.',
  ],
  noticeMailSubject: ['You already have an account at {site}', 'Du hast schon ein Konto bei {site}'],
  noticeMailIntro: [
    'Someone tried to register this address at {site}, where it already has an account. If you forgot your password, you can get a new one:',
    'Jemand wollte diese Adresse bei {site} registrieren, wo sie schon ein Konto hat. Falls du dein Passwort vergessen hast, kannst du ein neues anfordern:',
  ],
  noticeMailAction: ['Get a new password', 'Neues Passwort anfordern'],
  noticeMailOutro: [
    'If that was not you, ignore this mail. Nothing has changed.',
    'Falls du das nicht warst, ignoriere diese E-Mail. Es hat sich nichts geändert.',
  ],
  addressMailSubject: ['Confirm your new address for {site}', 'Bestätige deine neue Adresse für {site}'],
  addressMailIntro: [
    'Open this link to use this address for your account at {site}:',
    'Öffne diesen Link, um diese Adresse für dein Konto bei {site} zu verwenden:',
  ],
  addressMailAction: ['Confirm my address', 'Meine Adresse bestätigen'],
  addressMailOutro: [
    'If you did not ask for this, ignore this mail.',
    'Falls du das nicht angefordert hast, ignoriere diese E-Mail.',
  ],
} as const;

/** The name of a text. A site replaces it with the localization `account.<name>`. */
export type WordKey = keyof typeof WORDS;

/** The languages that need no localizations. */
export const BUILT_IN_LANGUAGES = ['en', 'de'];

/** A text in the run's locale, with its `{placeholders}` filled in. */
export function word(scope: Scope, key: WordKey, values: Record<string, string | number> = {}): string {
  const [english, german] = WORDS[key];
  const text = ownWord(scope, key) ?? (languageOf(scope.run.locale) === 'de' ? german : english);
  return text.replace(/\{(\w+)\}/g, (all, name) =>
    Object.hasOwn(values, name) ? String(values[name]) : all,
  );
}

/** The site's localization `account.<key>`, if it has one. */
export function ownWord(scope: Scope, key: string): string | undefined {
  const localize = scope.engine.library.findFunction('localize');
  const name = `account.${key}`;
  const text = localize && scope.text(callFunction(scope, localize, [name]));
  return text === name ? undefined : text;
}
