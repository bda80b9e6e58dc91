<script lang="ts">
  import { get, send, type Live } from '../../lib/api';
  import { counted } from '../../lib/format';
  import { confirm } from '../../lib/messages.svelte';
  import { leaving } from '../../lib/navigation.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import Page from '../../lib/ui/Page.svelte';

  const resource = new Resource(() => get<Live>('/live'));

  const ending = (live: Live) => [
    `${counted(live.sessions, 'browser session')}, yours too`,
    counted(live.accessTokens, 'access token'),
    counted(live.refreshTokens, 'refresh token'),
    'every code of a sign-in that is under way',
  ];
  const cookies =
    'Apps keep their own cookies. Someone who is inside an app may stay there until that app asks Latchkey again.';

  const signOut = (live: Live) =>
    confirm({
      title: 'Sign everyone out now?',
      text: 'All of these end at once:',
      points: ending(live),
      after: cookies,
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
            Passwords, passkeys, one-time links and client secrets stay, so people can sign in again
            and devices can get new tokens. Replace any that the stranger may know.
          </p>
          <Notice level="warning"><p>{cookies}</p></Notice>
          <p>
            <button class="button primary danger" onclick={() => signOut(live)}>
              Sign everyone out…
            </button>
          </p>
        </Card>
      </div>
    {/snippet}
  </Loaded>
</Page>
