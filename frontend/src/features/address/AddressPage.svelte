<script lang="ts">
  import { get } from '../../lib/api';
  import { Resource } from '../../lib/resource.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import Findings from './Findings.svelte';
  import type { Current } from './plan';
  import SetUp from './SetUp.svelte';

  const resource = new Resource(() => get<Current>('/address', { origin: location.origin }));
  let changing = $state(location.search !== '');
</script>

<Page
  title="Address"
  lead="Phones and passkeys need Latchkey to have a name of its own, with https."
  back="/menu"
>
  <Loaded {resource}>
    {#snippet children(current)}
      {@const allWell = current.findings.every(({ level }) => level === 'good')}
      <div class="stack narrow">
        <Findings findings={current.findings} {allWell} byLoopback={current.byLoopback} />
        {#if allWell && !changing}
          <p>
            <button class="button" onclick={() => (changing = true)}>
              Change the address or proxy
            </button>
          </p>
        {:else}
          <SetUp {current} />
        {/if}
      </div>
    {/snippet}
  </Loaded>
</Page>
