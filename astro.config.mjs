import node from '@astrojs/node';
import { defineConfig } from 'astro/config';
import corbel from 'astro-corbel';

export default defineConfig({
  adapter: node({ mode: 'standalone' }),
  integrations: [corbel()],
});
