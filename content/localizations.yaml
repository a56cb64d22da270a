# The words of the interface: ${localize('about')} gives the text in the page's locale.
tagline:
  en: Notes on paying attention, outdoors and in.
  de: Notizen vom genauen Hinsehen, draußen wie drinnen.
journal: { en: Journal, de: Journal }
topics: { en: Topics, de: Themen }
about: { en: About, de: Über uns }
feed: { en: Feed, de: Feed }
skip: { en: Skip to content, de: Zum Inhalt springen }
main-menu: { en: Main, de: Hauptmenü }
language: { en: Language, de: Sprache }
language-en: { en: English, de: English }
language-de: { en: Deutsch, de: Deutsch }
date-pattern: { en: d MMMM yyyy, de: d. MMMM yyyy }
pages: { en: Pages, de: Seiten }
page: { en: Page, de: Seite }
of: { en: of, de: von }
newer: { en: Newer, de: Neuere }
older: { en: Older, de: Ältere }
topic: { en: Topic, de: Thema }
written-by: { en: Written by, de: Geschrieben von }
read-next: { en: Keep reading, de: Weiterlesen }
not-found: { en: This path ends here, de: Hier endet der Weg }
not-found-text:
  en: There is no page at this address. It may have moved, or the link may be mistyped.
  de: Unter dieser Adresse gibt es keine Seite. Vielleicht ist sie umgezogen, oder der Link hat einen Tippfehler.
back-home: { en: Back to the journal, de: Zurück zum Journal }
sample-note:
  en: Sample content with fictional bylines. Made with Corbel.
  de: Beispielinhalte mit erfundenen Autorennamen. Erstellt mit Corbel.
members: { en: Members, de: Mitglieder }
sign-in: { en: Sign in, de: Anmelden }
sign-out: { en: Sign out, de: Abmelden }
register: { en: Register, de: Registrieren }
your-account: { en: Your account, de: Dein Konto }
hello: { en: Hello, de: Hallo }
members-text:
  en: Only members see this page. Here is what the others have been saying.
  de: Diese Seite sehen nur Mitglieder. Hier steht, was die anderen zuletzt geschrieben haben.
comments: { en: Comments, de: Kommentare }
latest-comments: { en: Latest comments, de: Neueste Kommentare }
no-comments: { en: No comments yet., de: Noch keine Kommentare. }
a-member: { en: A member, de: Ein Mitglied }
delete: { en: Delete, de: Löschen }
your-comment: { en: Your comment, de: Dein Kommentar }
comment-hint:
  en: Markdown works. Everybody will see your name, but not your address.
  de: Du kannst Markdown verwenden. Alle sehen deinen Namen, aber nicht deine Adresse.
comment-refused: { en: "That was not saved:", de: "Das wurde nicht gespeichert:" }
send-comment: { en: Post comment, de: Kommentar senden }
join-in: { en: Members can join the conversation., de: Mitglieder können mitreden. }
