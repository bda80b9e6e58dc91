<script lang="ts">
  import { get, send } from '../../lib/api';
  import { allCounted, moment, number } from '../../lib/format';
  import { attempt, confirm, tell } from '../../lib/messages.svelte';
  import { moveOn } from '../../lib/navigation.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Facts from '../../lib/ui/Facts.svelte';
  import type { Client } from './client';
  import { notToldAmong } from './logout';

  let { client }: { client: Client } = $props();

  async function remove() {
    const now = await get<Client>(`/clients/${client.id}`);
    const { id, name, live } = now;
    const told = now.logout.state === 'told' ? `${name} is told to sign everyone out. ` : '';
    const deleted = await confirm({
      title: `Delete ${name}?`,
      text: 'This cannot be undone. With it go:',
      points: [
        now.public ? 'its settings' : 'its settings and its secret',
        ...allCounted({
          'access token': live.accessTokens,
          'refresh token': live.refreshTokens,
          consent: live.consents,
        }),
        ...(now.protectedSite ? [`all access to ${now.protectedSite} through the proxy`] : []),
      ],
      after: `${told}The app itself and its data stay. To stop it for a while, disable it instead.`,
      notTold: { apps: notToldAmong([now]), whom: 'people' },
      action: 'Delete app',
      danger: true,
      run: () => send('DELETE', `/clients/${id}`),
    });
    if (!deleted) return;
    tell(`${name} was deleted.`);
    await moveOn('/clients');
  }
</script>

<Card title="Record" tight>
  <Facts
    facts={{
      'Last token': client.lastTokenAt ? moment(client.lastTokenAt) : 'never',
      'Live tokens': number(client.live.accessTokens + client.live.refreshTokens),
      ID: client.id,
      Created: client.createdAt ? moment(client.createdAt) : 'unknown',
      Changed: client.updatedAt ? moment(client.updatedAt) : 'unknown',
    }}
  />
  <div class="buttons">
    <a class="button" href="/panel/activity?client={client.id}">History</a>
    <button class="button danger" onclick={() => attempt(remove)}>Delete app</button>
  </div>
</Card>
