import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { drawIcons } from './draw-icons.ts';

export default defineConfig({
  root: import.meta.dirname,
  base: '/panel/',
  plugins: [svelte(), drawIcons()],
  build: {
    cssCodeSplit: false,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      output: {
        // What views share travels as one file instead of dozens of tiny ones.
        codeSplitting: {
          groups: [{ name: 'shared', test: /src[\\/]lib[\\/]|node_modules[\\/](?!uqr)/ }],
        },
      },
    },
  },
});
