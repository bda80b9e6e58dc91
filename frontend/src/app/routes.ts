import { blockNavigation, createRouter } from 'sv-router';
import { complain, messages } from '../lib/messages.svelte';
import { leaving, visit } from '../lib/navigation.svelte';
import { rememberPlace } from '../lib/places';
import NotFound from './NotFound.svelte';
import Shell from './Shell.svelte';

const router = createRouter({
  '/menu': () => import('../features/overview/Overview.svelte'),
  '/users': () => import('../features/users/UserList.svelte'),
  '/users/new': () => import('../features/users/NewUser.svelte'),
  '/users/:id': () => import('../features/users/UserPage.svelte'),
  '/clients': () => import('../features/clients/ClientList.svelte'),
  '/clients/new': () => import('../features/clients/NewClient.svelte'),
  '/clients/recipes/:id': () => import('../features/recipes/RecipePage.svelte'),
  '/clients/:id': () => import('../features/clients/ClientPage.svelte'),
  '/clients/:id/connect': () => import('../features/clients/ConnectPage.svelte'),
  '/access': () => import('../features/access/AccessPage.svelte'),
  '/activity': () => import('../features/activity/ActivityPage.svelte'),
  '/activity/:id': () => import('../features/activity/EventPage.svelte'),
  '/address': () => import('../features/address/AddressPage.svelte'),
  '/keys': () => import('../features/keys/KeysPage.svelte'),
  '/sign-out-everyone': () => import('../features/signout/SignOutPage.svelte'),
  '*': NotFound,
  layout: Shell,
  hooks: {
    beforeLoad() {
      visit.underWay = true;
    },
    afterLoad({ pathname }) {
      // A question belongs to the view that asked it, which a link in it or Back may leave.
      messages.question?.settle(false);
      visit.arrive(pathname, router.route.params.id ?? '');
    },
    onError() {
      visit.underWay = false;
      complain('That page could not be loaded. Check the connection, then reload.');
    },
  },
});

visit.navigate = (path, search) =>
  router.navigate(path as '/menu', { search, replace: true }).then(() => {});

// Always registered: only then does the router keep count of Back and Forward, which it needs to undo one.
blockNavigation({ onNavigate: () => leaving.ask(), beforeUnload: () => !leaving.losesWork() });

addEventListener(
  'click',
  (event) => {
    if (!(event.target instanceof Element && event.target.closest('a'))) return;
    rememberPlace();
    // The router would take these clicks too, which ask for a new tab or window.
    if (event.ctrlKey || event.metaKey || event.shiftKey) event.stopPropagation();
  },
  { capture: true },
);
