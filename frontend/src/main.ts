import { mount } from 'svelte';
import './lib/tokens.css';
import './lib/styles/base.css';
import './lib/styles/controls.css';
import './lib/styles/blocks.css';
import App from './app/App.svelte';
import { guardAgainstDoubleTaps } from './lib/doubleTap';

guardAgainstDoubleTaps();
mount(App, { target: document.body });
