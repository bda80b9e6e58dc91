<script lang="ts">
  import { get, send } from '../../lib/api';
  import { duration, moment } from '../../lib/format';
  import type { State } from '../../lib/listing';
  import { confirm, tell } from '../../lib/messages.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Badge from '../../lib/ui/Badge.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';

  const states = {
    waiting: { label: 'Next', tone: 'warning' },
    signing: { label: 'Signing', tone: 'good' },
    retired: { label: 'Retired', tone: 'plain' },
  } satisfies Record<string, State>;

  interface Key {
    id: string;
    algorithm: string;
    state: keyof typeof states;
    activeAt: string;
    removedAt?: string;
  }

  const resource = new Resource(() => get<{ keys: Key[]; lifeSeconds: number }>('/keys'));

  function when({ state, activeAt, removedAt }: Key): string {
    if (state === 'retired' && removedAt) return `Published until ${moment(removedAt)}`;
    return `${state === 'waiting' ? 'Signs from' : 'Since'} ${moment(activeAt)}`;
  }

  const rotate = () =>
    confirm({
      title: 'Rotate the signing keys?',
      text: 'New tokens are signed with new keys at once. The old keys stay published until their last token has run out, so nobody is signed out.',
      after: 'An app that remembers the old keys may refuse a sign-in until it fetches them again.',
      action: 'Rotate keys',
      async run() {
        await send('POST', '/keys');
        await resource.reload();
        tell('Keys rotated.');
      },
    });
</script>

<Page
  title="Signing keys"
  lead="Apps use these to check that a token comes from Latchkey."
  back="/menu"
>
  <Loaded {resource}>
    {#snippet children({ keys, lifeSeconds })}
      <div class="narrow">
        <Card
          title="Published keys"
          help="They are replaced by themselves every {duration(
            lifeSeconds,
          )}. Rotate them sooner if a copy of your data may have got out."
        >
          <ul class="rows">
            {#each keys as key (key.id)}
              <li>
                <div class="grow">
                  <strong>{key.algorithm}</strong>
                  <code title={key.id}>{key.id.slice(0, 10)}…</code>
                  <small>{when(key)}</small>
                </div>
                <Badge of={states[key.state]} />
              </li>
            {/each}
          </ul>
          <p><button class="button" onclick={rotate}>Rotate now</button></p>
        </Card>
      </div>
    {/snippet}
  </Loaded>
</Page>
