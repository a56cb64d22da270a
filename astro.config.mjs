import { defineConfig } from 'astro/config';
import corbel from 'astro-corbel';

export default defineConfig({
  integrations: [corbel()],
});
