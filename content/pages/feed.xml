<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${lang}">
  <title>${site.title}</title>
  <subtitle>${localize('tagline')}</subtitle>
  <id>${absoluteUrl('/')}</id>
  <link href="${absoluteUrl('/')}"/>
  <link rel="self" href="${absoluteUrl('/feed.xml')}"/>
  <updated>${dateFormat(first(find('Post', sort('date', true))).date, "yyyy-MM-dd'T'HH:mm:ssXXX")}</updated>
  <entry c:each="post in find('Post', sort('date', true), page(1, 20))">
    <title>${post.title}</title>
    <id>${absoluteUrl(post)}</id>
    <link href="${absoluteUrl(post)}"/>
    <updated>${dateFormat(post.date, "yyyy-MM-dd'T'HH:mm:ssXXX")}</updated>
    <author><name>${coalesce(post.author.name, site.title)}</name></author>
    <summary>${post.summary}</summary>
  </entry>
</feed>
