<!-- @component What people are called in an app that has accounts of its own, to see and to change. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { searched } from '../../lib/listing';
  import Pager from '../../lib/ui/Pager.svelte';
  import Search from '../../lib/ui/Search.svelte';
  import { onPage } from '../access/people';
  import { gets, type Person } from '../clients/adding';
  import type { ClientProps } from '../clients/client';
  import AccountDialog from './AccountDialog.svelte';
  import { claimWords, nameAt } from './accounts';
  import type { ExistingAccounts } from './recipe';
  import Unnamed from './Unnamed.svelte';

  interface Props extends ClientProps {
    accounts: ExistingAccounts;
    people: Person[];
    hasAccounts: boolean;
  }
  let { client, reload, accounts, people, hasAccounts }: Props = $props();

  const { noun } = $derived(claimWords[accounts.claim]);
  const nameOf = (person: Person) => nameAt(person, client.clientId, accounts.claim);
  const concerned = $derived(
    people.filter((p) => nameOf(p) || gets(p, client, p.apps?.[client.clientId]?.allowed)),
  );
  const unnamed = $derived(concerned.filter((person) => !nameOf(person)));

  const size = 10;
  let search = $state('');
  let page = $state(1);
  const found = $derived(
    searched(concerned, search, (p) => `${p.name} ${p.username} ${nameOf(p)}`),
  );

  const hadAccounts = untrack(() => hasAccounts);
  let open = $state(hadAccounts);
  let changing = $state.raw<Person>();
</script>

<section class="card tight" aria-label="Accounts that exist already">
  <details bind:open>
    <summary>
      {hasAccounts ? 'What people are called there' : 'Do people have accounts there already?'}
    </summary>
    <div class="stack tight">
      <p class="help">Someone keeps their account if you give the {noun} that they have there.</p>
      {#if concerned.length > size}
        <Search label="Find a person" bind:value={search} oninput={() => (page = 1)} />
      {/if}
      <ul class="rows">
        {#each onPage(found, page, size) as person (person.id)}
          <li>
            <p class="grow">
              <bdi>{person.name}</bdi> <small>{nameOf(person) || 'None given'}</small>
            </p>
            <button class="button quiet" onclick={() => (changing = person)}>
              Change <span class="unseen">{noun} of {person.name}</span>
            </button>
          </li>
        {:else}
          <li class="help">Nobody{search ? ' matches' : ' gets it yet'}.</li>
        {/each}
      </ul>
      <Pager {page} {size} total={found.length} onturn={(to) => (page = to)} inPlace />
    </div>
  </details>
  {#if hasAccounts}<Unnamed people={unnamed} app={client.name} claim={accounts.claim} />{/if}
  <p class="help" role="status">
    {#if hasAccounts !== hadAccounts}
      This may have changed the settings below. Check that {client.name} has them as they are now.
    {/if}
  </p>
</section>

{#if changing}
  <AccountDialog
    {client}
    {reload}
    {accounts}
    person={changing}
    onclose={() => (changing = undefined)}
  />
{/if}

<style>
  details {
    margin-block: -0.6rem;
  }
  details[open] {
    margin-bottom: 0;
  }
  [role='status']:empty {
    position: absolute;
  }
</style>
