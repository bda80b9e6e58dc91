<!-- @component Warns of those who get an app whose accounts are taken over, and have no name there. -->
<script lang="ts">
  import { number } from '../../lib/format';
  import Notice from '../../lib/ui/Notice.svelte';
  import type { Person } from '../clients/adding';
  import { claimWords } from './accounts';
  import type { ExistingAccounts } from './recipe';

  interface Props {
    people: Person[];
    app: string;
    claim: ExistingAccounts['claim'];
  }
  let { people, app, claim }: Props = $props();

  const mostNamed = 4;
  const names = $derived([
    ...people.slice(0, mostNamed).map(({ name }) => name),
    ...(people.length > mostNamed ? [`${number(people.length - mostNamed)} more`] : []),
  ]);
  const parts = $derived(new Intl.ListFormat('en-GB').formatToParts(names));
</script>

{#if people.length > 0}
  <div role="note" aria-label="People without a name there">
    <Notice level="warning">
      <p>
        <strong>
          No {claimWords[claim].noun} for
          {#each parts as { type, value }, index (index)}{#if type === 'element'}<bdi>
                {value}
              </bdi>{:else}{value}{/if}{/each}.
        </strong>
        They get a new, empty account in {app}, or the one there that happens to have their Latchkey {claimWords[
          claim
        ].noun}.
      </p>
    </Notice>
  </div>
{/if}
