<script lang="ts">
  import AppWindow from '@lucide/svelte/icons/app-window';
  import MonitorSmartphone from '@lucide/svelte/icons/monitor-smartphone';
  import { send } from '../../lib/api';
  import { counted, distance, network } from '../../lib/format';
  import { attempt, confirm, tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import type { User, UserProps } from './user';

  let { user, reload }: UserProps = $props();

  async function end(path: string, done: string) {
    await send('DELETE', `/users/${user.id}/${path}`);
    await reload();
    tell(done);
  }

  const endAll = () =>
    confirm({
      title: `Sign ${user.name} out everywhere?`,
      text: 'Their browser sessions and all the tokens that apps hold for them end, but not the session that you are using. They can sign in again.',
      after: 'An app with a cookie of its own may keep them signed in until that runs out.',
      action: 'Sign out everywhere',
      danger: true,
      run: () => end('sessions', 'Signed out everywhere.'),
    });

  const standing = ({ signIns, consentedAt }: User['apps'][number]) =>
    [
      signIns ? counted(signIns, 'sign-in') : 'Not signed in',
      consentedAt && `agreed ${distance(consentedAt)}`,
    ]
      .filter(Boolean)
      .join(' · ');
</script>

<Card title="Where they are signed in" field="sessions" tight>
  {#if user.sessions.length + user.apps.length === 0}
    <p class="help">Nowhere at the moment.</p>
  {:else}
    <ul class="rows">
      {#each user.sessions as { id, device, address, lastSeenAt, current } (id)}
        <li>
          <MonitorSmartphone size={20} />
          <div class="grow">
            {device}
            <small>
              {current ? 'This browser' : `Seen ${distance(lastSeenAt)}`} · {network(address)}
            </small>
          </div>
          <button
            class="button quiet"
            onclick={() => attempt(() => end(`sessions/${id}`, `${device} is signed out.`))}
          >
            End <span class="unseen">{device}</span>
          </button>
        </li>
      {/each}
      {#each user.apps as app (app.id)}
        <li>
          <AppWindow size={20} />
          <div class="grow">
            <a href="/panel/clients/{app.id}">{app.name}</a>
            <small>{standing(app)}</small>
          </div>
          <button
            class="button quiet"
            onclick={() => attempt(() => end(`apps/${app.id}`, `Signed out of ${app.name}.`))}
          >
            End <span class="unseen">{app.name}</span>
          </button>
        </li>
      {/each}
    </ul>
    <div class="buttons"><button class="button" onclick={endAll}>Sign out everywhere</button></div>
  {/if}
</Card>
