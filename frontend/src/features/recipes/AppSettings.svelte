<!-- @component What to enter in the app, by the recipe that the URL names or that fits the client. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { session } from '../../lib/api';
  import { outcome } from '../../lib/outcome';
  import { queryState } from '../../lib/query.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import LiveInput from '../../lib/ui/LiveInput.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import { getPeople } from '../access/people';
  import type { ClientProps } from '../clients/client';
  import Accounts from './Accounts.svelte';
  import { nameAt } from './accounts';
  import { other } from './apps/other';
  import { addressFor, mentions, originsOf, recipeFor, recipesLike } from './fitting';
  import Gaps from './Gaps.svelte';
  import { fillIn, registration } from './recipe';
  import Steps from './Steps.svelte';
  import Tried from './Tried.svelte';

  let { client, reload, secret }: ClientProps & { secret?: string } = $props();

  const { clientId, protectedSite } = untrack(() => client);
  const offered = untrack(() => recipesLike(client));
  const guess = untrack(() => recipeFor(client));
  const query = queryState({ recipe: guess?.id ?? 'none', address: '', upstream: '' });
  const recipe = $derived(
    offered.find(({ id }) => id === query.recipe) ?? (protectedSite ? undefined : other),
  );
  const address = $derived(recipe ? query.address || addressFor(recipe, client) : '');
  const clientSecret = $derived(client.public ? '' : (secret ?? 'YOUR-CLIENT-SECRET'));
  const { issuer } = session().site;

  // Nothing else records the answer: people have accounts there if any of them has a name there.
  const accounts = $derived(recipe?.existingAccounts);
  const people = new Resource(async () => (accounts ? getPeople() : []));
  const hasAccounts = $derived(
    Boolean(accounts && people.data?.some((person) => nameAt(person, clientId, accounts.claim))),
  );

  const steps = $derived.by(() => {
    const { upstream } = query;
    const connection = { issuer, address, clientId, clientSecret, upstream, hasAccounts };
    return outcome(() => recipe && fillIn(recipe, connection));
  });
  const planned = $derived(outcome(() => recipe && registration(recipe, address)).value);
  const atOwnAddress = $derived.by(() => {
    const [origin] = planned ? originsOf({ ...client, ...planned }) : [];
    return origin !== undefined && originsOf(client).includes(origin);
  });
  const startsOpen = untrack(() => steps.problem !== undefined);

  const isGuess = $derived(
    recipe && recipe !== other && recipe === guess && !mentions(recipe, client),
  );
  const byWhat = $derived(
    `By the recipe “${recipe?.name}”${isGuess ? ', which its addresses fit' : ''}.`,
  );
  let choosing = $state(startsOpen);
</script>

{#snippet choice(summary: string)}
  <details bind:open={choosing}>
    <summary>{summary}</summary>
    <div class="stack">
      <select
        class="input"
        aria-label="Recipe"
        bind:value={query.recipe}
        onchange={() => (query.address = '')}
      >
        {#if protectedSite}<option value="none">None of these</option>{/if}
        {#each offered as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
      {#if recipe && !protectedSite}
        <LiveInput
          label={recipe.addressLabel}
          help="Only fills in the settings above."
          placeholder={address || recipe.exampleAddress}
          bind:value={query.address}
        />
        {#if recipe.exampleUpstream}
          <LiveInput
            label="The app behind it"
            help="Where the proxy passes visitors on to."
            placeholder={recipe.exampleUpstream}
            bind:value={query.upstream}
          />
        {/if}
      {/if}
    </div>
  </details>
{/snippet}

<Loaded resource={people}>
  {#snippet children(everyone)}
    {#if planned}<Gaps {client} {reload} {planned} {atOwnAddress} />{/if}
    {#if accounts && everyone.length > 0}
      {#key accounts}
        <Accounts {client} reload={people.reload} {accounts} people={everyone} {hasAccounts} />
      {/key}
    {/if}
    {#if recipe}
      <Card title="Set up the app" help={byWhat}>
        {#if steps.value}
          {#if !secret && !client.public && !protectedSite}
            <p class="help">Put the secret wherever <code>{clientSecret}</code> stands.</p>
          {/if}
          <Steps steps={steps.value} />
          {#if recipe.notes.length > 0}
            <h3>Good to know</h3>
            <ul class="points help">
              {#if recipe.caution}<li>{recipe.caution}</li>{/if}
              {#each recipe.notes as note (note)}<li>{note}</li>{/each}
            </ul>
          {/if}
          <Tried {recipe} />
        {:else}
          <Notice level="warning" alert><p>{steps.problem}</p></Notice>
        {/if}
        {@render choice(protectedSite ? 'Another recipe' : 'Another recipe or address')}
      </Card>
    {:else if offered.length > 0}
      {@render choice('Is it an app with a recipe?')}
    {/if}
  {/snippet}
</Loaded>
