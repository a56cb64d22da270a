/** A route without pages. Astro warns that `src/pages` is missing unless an integration adds a route. */
export function getStaticPaths(): [] {
  return [];
}

/** Never called, as the route has no paths. */
export function GET(): Response {
  return new Response(null, { status: 404 });
}
