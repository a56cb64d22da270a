# The public address. The feed, the sitemap and link previews use it.
url: https://example.com
title: Waymark
# Pages in the first locale have no prefix. The others are written under /de and so on.
locales: [en, de]
timeZone: UTC
# On a server, visitors can make themselves an account.
registration: true
# In a git repository, this makes a commit of every save, with the editor as its author.
git: { commit: false, push: false }

# Keys of your own are there for templates to read, as in ${site.postsPerPage}.
postsPerPage: 4
