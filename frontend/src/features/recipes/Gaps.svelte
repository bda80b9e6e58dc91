<!-- @component What the recipe sets and the client lacks, each with one tap to add it. -->
<script lang="ts">
  import { send, session } from '../../lib/api';
  import { attempt, tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import { fieldLabels } from '../../lib/words';
  import type { ClientProps } from '../clients/client';
  import OpenPathsWarning from '../clients/OpenPathsWarning.svelte';
  import { gapsBetween, type Gap } from './gaps';
  import type { Registration } from './recipe';

  interface Props extends ClientProps {
    planned: Registration;
    /** False for an address that is not the client's: it comes from the URL, which anyone can write. */
    atOwnAddress: boolean;
  }
  let { client, reload, planned, atOwnAddress }: Props = $props();

  const gaps = $derived(gapsBetween(planned, client));
  let busy = $state(false);

  async function save({ field, change }: Gap) {
    await send('PUT', `/clients/${client.id}`, { ...change, version: client.version });
    // Without this, the app would demote its admin at their next sign-in.
    const level = change?.levels?.at(-1);
    if (level) await send('PUT', `/access/${session().id}/${client.id}`, { level });
    tell(`${fieldLabels[field]}: added.`);
  }

  async function add(gap: Gap) {
    if (busy) return;
    busy = true;
    await attempt(() => save(gap).finally(reload));
    busy = false;
  }
</script>

{#if gaps.length > 0}
  <Card
    title="Missing here"
    help="The recipe sets these, and {client.name} does not have them."
    tight
  >
    <ul class="rows">
      {#each gaps as gap (gap.field)}
        {@const { field, why, entries, change } = gap}
        <li>
          <div class="grow stack tight">
            <div class="row">
              <p class="grow"><strong>{fieldLabels[field]}</strong> <small>{why}</small></p>
              {#if change && atOwnAddress}
                <button class="button" aria-disabled={busy} onclick={() => add(gap)}>
                  Add <span class="unseen">{fieldLabels[field]}</span>
                </button>
              {:else}
                <a class="button" href="/panel/clients/{client.id}?field={field}">
                  Edit <span class="unseen">{fieldLabels[field]}</span>
                </a>
              {/if}
            </div>
            {#if field === 'openPaths'}
              <OpenPathsWarning app={client.name} paths={entries} />
            {:else if entries.length > 0}
              <p class="quote">{entries.join(field.endsWith('URI') ? '\n' : ', ')}</p>
            {/if}
          </div>
        </li>
      {/each}
    </ul>
  </Card>
{/if}

<style>
  .button {
    flex: none;
  }
</style>
