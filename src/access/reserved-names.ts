const ROUTED =
  /^(admin|api|structr|confirm_registration|reset-password|_astro|\.well-known|robots\.txt|sitemap\.xml)$/i;
const CONVENTIONAL = /^(favicon\.ico|sitemap.*\.xml|(index|404)\.html)$/i;

/** Whether Corbel, Astro or a standard of the web answers this first segment, so that no request may put a file there. */
export function isRoutedName(name: string): boolean {
  return ROUTED.test(name);
}

/** Whether browsers, crawlers or Corbel take what has this name at the top of a site for the site's own word. */
export function isReservedName(name: string): boolean {
  return isRoutedName(name) || CONVENTIONAL.test(name);
}
