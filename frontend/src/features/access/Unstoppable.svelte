<!-- @component Names the apps that hours cannot close. Nothing if there are none. -->
<script lang="ts">
  import Notice from '../../lib/ui/Notice.svelte';
  import type { App } from './access';

  let { apps }: { apps: App[] } = $props();

  const unstoppable = $derived(apps.filter(({ stopsOnTime }) => !stopsOnTime));
</script>

{#if unstoppable.length > 0}
  <div role="note" aria-label="Apps that do not stop at the hour">
    <Notice level="warning">
      <p>
        {#each unstoppable as { id, name }, index (id)}
          {index > 0 ? ', ' : ''}<a href="/panel/clients/{id}?field=backchannelLogoutURI">{name}</a>
        {/each}
        <strong>cannot be made to stop at the hour.</strong>
        Nobody can sign in after it, but whoever is signed in may stay.
      </p>
    </Notice>
  </div>
{/if}
