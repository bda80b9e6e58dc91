<script lang="ts">
  import { outdated, send } from '../../lib/api';
  import { tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import { changeUser, type UserProps } from '../users/user';
  import type { Cell } from './access';
  import OnlyTicked from './OnlyTicked.svelte';
  import TickList from './TickList.svelte';
  import { Ticks } from './ticks.svelte';

  let { user, reload, cells }: UserProps & { cells: Cell[] } = $props();

  const ticks = new Ticks(() => reload());

  const theirs = () => cells.filter(({ verdict }) => verdict.ticked);

  /** Ticks the apps that they have now, so that they are signed out of none. */
  async function keepToTicked() {
    const shown = theirs().map(({ app }) => app.id);
    await reload();
    const isUnseen = ({ app, verdict }: Cell) =>
      !verdict.settings.allowed && !shown.includes(app.id);
    if (theirs().some(isUnseen)) throw outdated(`The apps of ${user.name}`);
    const clients = theirs().map(({ app }) => app.id);
    await send('PUT', `/users/${user.id}/apps`, { clients });
    await reload();
    tell(`${user.name} keeps these apps, and gets no others.`);
  }

  async function open() {
    const { id, role, hours } = user;
    await changeUser(id, { chosenAppsOnly: false }, { role, hours }).finally(reload);
    const undo = () => changeUser(id, { chosenAppsOnly: true }).then(reload);
    tell(`${user.name} also gets the apps that are for everyone.`, undo);
  }
</script>

<Card title="Their apps" field="apps" tight>
  {#if cells.length === 0}
    <p class="help">There is no app yet. <a href="/panel/clients/new">Add an app</a></p>
  {:else}
    <TickList {cells} of="app" {ticks} />
  {/if}
  <OnlyTicked
    label="Only the apps I tick"
    help={user.chosenAppsOnly
      ? 'An app that you add later stays closed.'
      : 'Now they also get apps that you add later.'}
    on={user.chosenAppsOnly}
    onswitch={(on) => (on ? keepToTicked() : open())}
  />
</Card>
