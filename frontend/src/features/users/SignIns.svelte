<script lang="ts">
  import AppWindow from '@lucide/svelte/icons/app-window';
  import MonitorSmartphone from '@lucide/svelte/icons/monitor-smartphone';
  import { send, type NotToldApp } from '../../lib/api';
  import { counted, distance, network } from '../../lib/format';
  import { attempt, tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import AppPasswordRow from './AppPasswordRow.svelte';
  import { confirmShutOut, signedOutEverywhere } from './shutOut';
  import type { BrowserSession, User, UserProps } from './user';

  let { user, reload }: UserProps = $props();

  async function end(path: string, done: string) {
    await send('DELETE', `/users/${user.id}/${path}`);
    await reload();
    tell(done);
  }

  /** Asks first only if an app would not hear of it. */
  async function endOne(title: string, notTold: NotToldApp[], run: () => Promise<void>) {
    if (notTold.length === 0) return attempt(run);
    const text = 'Latchkey ends this sign-in now, but that may not be enough.';
    await confirmShutOut(user, { title, text, action: 'Sign out', run }, notTold);
  }

  async function endBrowser({ id, device }: BrowserSession) {
    await reload();
    const notTold = user.sessions.find((session) => session.id === id)?.notTold ?? [];
    await endOne(`Sign ${device} out?`, notTold, () =>
      end(`sessions/${id}`, `${device} is signed out.`),
    );
  }

  async function endApp({ id, name }: User['connectedApps'][number]) {
    await reload();
    const notTold = user.notTold.filter((app) => app.id === id);
    const done =
      notTold.length > 0 ? `Their tokens for ${name} have ended.` : `Signed out of ${name}.`;
    await endOne(`Sign ${user.name} out of ${name}?`, notTold, () => end(`apps/${id}`, done));
  }

  async function endAll() {
    await reload();
    await confirmShutOut(user, {
      title: `Sign ${user.name} out everywhere?`,
      text: `${signedOutEverywhere(user)} The password and passkeys still work for a new sign-in.`,
      action: 'Sign out everywhere',
      run: () => end('sessions', 'Signed out everywhere.'),
    });
  }

  const withoutTokens = (id: string) =>
    user.notTold.some((app) => app.id === id) ? 'May still be signed in' : 'Not signed in';

  const standing = ({ id, signIns, consentedAt }: User['connectedApps'][number]) =>
    [
      signIns ? counted(signIns, 'sign-in') : withoutTokens(id),
      consentedAt && `agreed ${distance(consentedAt)}`,
    ]
      .filter(Boolean)
      .join(' · ');
</script>

<Card title="Where they are signed in" field="sessions" tight>
  {#if user.sessions.length + user.connectedApps.length + user.appPasswords.length === 0}
    <p class="help">Nowhere that Latchkey knows of. An app may remember them for longer.</p>
  {:else}
    <ul class="rows">
      {#each user.sessions as session (session.id)}
        {@const { device, address, lastSeenAt, current } = session}
        <li>
          <MonitorSmartphone size={20} />
          <div class="grow">
            {device}
            <small>
              {current ? 'This browser' : `Seen ${distance(lastSeenAt)}`} · {network(address)}
            </small>
          </div>
          <button class="button quiet" onclick={() => endBrowser(session)}>
            End <span class="unseen">{device}</span>
          </button>
        </li>
      {/each}
      {#each user.connectedApps as app (app.id)}
        <li>
          <AppWindow size={20} />
          <div class="grow">
            <a href="/panel/clients/{app.id}">{app.name}</a>
            <small>{standing(app)}</small>
          </div>
          <button class="button quiet" onclick={() => endApp(app)}>
            End <span class="unseen">{app.name}</span>
          </button>
        </li>
      {/each}
      {#each user.appPasswords as password (password.id)}
        <AppPasswordRow {user} {reload} {password} />
      {/each}
    </ul>
  {/if}
  <div class="buttons"><button class="button" onclick={endAll}>Sign out everywhere</button></div>
</Card>
