<!-- @component What to enter in the app, by the recipe that the URL names or that fits the client. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { session } from '../../lib/api';
  import { outcome } from '../../lib/outcome';
  import { queryState } from '../../lib/query.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import LiveInput from '../../lib/ui/LiveInput.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import type { ClientRow } from '../clients/client';
  import { recipes } from './apps';
  import { other } from './apps/other';
  import { addressFor, hasLevels, missingURIs, recipeFor } from './fitting';
  import { fillIn, registration } from './recipe';
  import Steps from './Steps.svelte';
  import Tried from './Tried.svelte';

  let { client, secret }: { client: ClientRow; secret?: string } = $props();

  const query = queryState({
    recipe: untrack(() => recipeFor(client).id),
    address: '',
    upstream: '',
  });
  const recipe = $derived(recipes.find(({ id }) => id === query.recipe) ?? other);
  const address = $derived(query.address || addressFor(recipe, client));
  const clientId = $derived(client.clientId);
  const clientSecret = $derived(client.public ? '' : (secret ?? 'YOUR-CLIENT-SECRET'));
  const { issuer } = session().site;
  const steps = $derived(
    outcome(() =>
      fillIn(recipe, { issuer, address, clientId, clientSecret, upstream: query.upstream }),
    ),
  );
  const missing = $derived(missingURIs(recipe, address, client) ?? []);
  const logoutURI = $derived(
    outcome(() => registration(recipe, address)).value?.backchannelLogoutURI,
  );
  const startsOpen = untrack(() => steps.problem !== undefined);
</script>

<Card title="Set up the app" help="By the recipe “{recipe.name}”.">
  {#if steps.value}
    {#if missing.length > 0}
      <Notice level="warning">
        <p>
          These settings need <a href="/panel/clients/{client.id}?field=allowedRedirectURI">
            redirect URIs
          </a>
          that this app does not have: {missing.join(', ')}
        </p>
      </Notice>
    {/if}
    {#if !hasLevels(recipe, client)}
      <Notice level="warning">
        <p>
          These settings read the <a href="/panel/clients/{client.id}?field=levels">levels</a>
          {recipe.levels?.join(', ')} from the claim {recipe.levelClaim ?? 'groups'}. Enter them and
          choose its admin before you paste.
        </p>
      </Notice>
    {/if}
    {#if logoutURI && !client.backchannelLogoutURI}
      <Notice level="warning">
        <p>
          {recipe.name} can be told when someone is shut out. For that, copy the address below into
          <a href="/panel/clients/{client.id}?field=backchannelLogoutURI"> this app’s settings </a>.
        </p>
      </Notice>
      <Copyable label="Address for telling {recipe.name}" text={logoutURI} />
    {/if}
    {#if !secret && !client.public}
      <p class="help">Put the secret wherever <code>{clientSecret}</code> stands.</p>
    {/if}
    <Steps steps={steps.value} />
    <h3>Good to know</h3>
    <ul class="points help">
      {#each recipe.notes as note (note)}<li>{note}</li>{/each}
    </ul>
    <Tried {recipe} />
  {:else}
    <Notice level="warning" alert><p>{steps.problem}</p></Notice>
  {/if}
  <details open={startsOpen}>
    <summary>Another recipe or address</summary>
    <div class="stack">
      <select
        class="input"
        aria-label="Recipe"
        bind:value={query.recipe}
        onchange={() => (query.address = '')}
      >
        {#each recipes as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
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
    </div>
  </details>
</Card>
