<script lang="ts">
  import { get, send, type Live, type NotToldApp } from '../../lib/api';
  import { counted } from '../../lib/format';
  import { confirm } from '../../lib/messages.svelte';
  import { leaving } from '../../lib/navigation.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import NotTold from '../../lib/ui/NotTold.svelte';
  import Page from '../../lib/ui/Page.svelte';

  const resource = new Resource(() => get<Live & { notTold: NotToldApp[] }>('/live'));

  const ending = (live: Live) => [
    `${counted(live.sessions, 'browser session')}, yours too`,
    counted(live.accessTokens, 'access token'),
    counted(live.refreshTokens, 'refresh token'),
    'every code of a sign-in that is under way',
    'links made here to get someone back in, or to invite an admin',
  ];
  const cookies = 'Apps keep their own cookies, so Latchkey tells them to sign everyone out too.';

  const signOut = (live: Live, apps: NotToldApp[]) =>
    confirm({
      title: 'Sign everyone out now?',
      text: 'All of these end at once:',
      points: ending(live),
      after: cookies,
      notTold: { apps, whom: 'people' },
      action: 'Sign everyone out',
      danger: true,
      async run() {
        await send('DELETE', '/live');
        await leaving.to('/panel/menu');
      },
    });
</script>

<Page title="Sign everyone out" lead="For when you fear that a stranger has got in." back="/menu">
  <Loaded {resource}>
    {#snippet children(live)}
      <div class="narrow">
        <Card title="What ends">
          <ul class="points">
            {#each ending(live) as point (point)}<li>{point}</li>{/each}
          </ul>
          <p>
            Passwords, passkeys, other invitations and apps’ secrets stay, so people can sign in
            again and devices can get new tokens. Replace any that the stranger may know.
          </p>
          <p>{cookies}</p>
          <NotTold apps={live.notTold} whom="people" />
          <p>
            <button class="button primary danger" onclick={() => signOut(live, live.notTold)}>
              Sign everyone out…
            </button>
          </p>
        </Card>
      </div>
    {/snippet}
  </Loaded>
</Page>
