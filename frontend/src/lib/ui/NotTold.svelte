<!-- @component Names the apps that do not hear of it when someone is shut out. Nothing if there are none. -->
<script lang="ts">
  import type { NotToldApp } from '../api';
  import { counted } from '../format';
  import Notice from './Notice.svelte';

  interface Props {
    apps: NotToldApp[];
    whom: string;
    /** Scrolls into view: for a warning that comes after the deed. */
    reveal?: boolean;
  }
  let { apps, whom, reveal = false }: Props = $props();

  const show = (note: Element) => note.scrollIntoView({ block: 'nearest' });

  const one = $derived(apps.length === 1);
</script>

{#if apps.length > 0}
  <div role="note" aria-label="Apps that cannot be told" {@attach reveal && show}>
    <Notice level="warning">
      <p>
        <strong>{counted(apps.length, 'app')} cannot be told</strong>
        and may keep {whom} signed in. Sign them out in {one ? 'the' : 'each'} app itself.
      </p>
      <ul class="points">
        {#each apps as { id, name, failing } (id)}
          <li>
            <strong>{name}</strong>
            {failing ? 'is not getting its messages.' : 'is not set up to be told.'}
            <a href="/panel/clients/{id}?field=backchannelLogoutURI">
              {failing ? 'See why' : 'Set it up'}<span class="unseen">: {name}</span>
            </a>
          </li>
        {/each}
      </ul>
    </Notice>
  </div>
{/if}

<style>
  a {
    white-space: nowrap;
  }
</style>
