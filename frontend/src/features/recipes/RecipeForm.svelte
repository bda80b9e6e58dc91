<script lang="ts">
  import { session } from '../../lib/api';
  import Chips from '../../lib/forms/Chips.svelte';
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import { problemAt } from '../../lib/forms/submission.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { tell } from '../../lib/messages.svelte';
  import { moveOn } from '../../lib/navigation.svelte';
  import { outcome } from '../../lib/outcome';
  import Card from '../../lib/ui/Card.svelte';
  import Changes from '../../lib/ui/Changes.svelte';
  import { requirementsAmong } from '../../lib/words';
  import { blankClient, sendForSecret } from '../clients/client';
  import { fillIn, registration, type Recipe } from './recipe';
  import Tried from './Tried.svelte';

  let { recipe, roles }: { recipe: Recipe; roles: string[] } = $props();

  const shownFields = [
    'allowedRedirectURI',
    'backchannelLogoutURI',
    'allowedScope',
    'trustedClient',
  ] as const;

  const edit = new Edit(() => ({
    version: 0,
    values: { address: '', upstream: '', name: '', clientId: '', requiredRole: [] as string[] },
  }));
  const planned = $derived(outcome(() => registration(recipe, edit.values.address)));
  const example = $derived(planned.value ?? registration(recipe, recipe.exampleAddress));

  async function create() {
    const { address, upstream, name, clientId, requiredRole } = edit.values;
    if (!planned.value) throw problemAt('address', planned.problem ?? '');
    const trial = { issuer: session().site.issuer, address, upstream, clientId, clientSecret: '' };
    const { problem } = outcome(() => fillIn(recipe, trial));
    if (problem) throw problemAt('upstream', problem);

    const id = await sendForSecret('POST', '/clients', {
      ...blankClient(),
      ...planned.value,
      name: name.trim() || planned.value.name,
      clientId: clientId.trim() || planned.value.clientId,
      requiredRole,
    });
    tell('Client created.');
    await moveOn(`/clients/${id}/connect`, { recipe: recipe.id, address, upstream });
  }
</script>

<EditForm {edit} action="Create client" onsubmit={create}>
  <Card title="Where it runs">
    <TextField
      name="address"
      label={recipe.addressLabel}
      help="As it stands in the browser’s address bar or the app’s settings."
      placeholder={recipe.exampleAddress}
      inputmode="url"
      bind:value={edit.values.address}
    />
    {#if recipe.exampleUpstream}
      <TextField
        name="upstream"
        label="The app behind it"
        help="Where the proxy passes visitors on to. Optional."
        placeholder={recipe.exampleUpstream}
        inputmode="url"
        bind:value={edit.values.upstream}
      />
    {/if}
    <Tried {recipe} />
  </Card>
  <Card title="What will be registered" help="All but the client ID can be changed later.">
    <TextField
      name="name"
      help="What people see when they sign in. Empty is “{example.name}”."
      placeholder={example.name}
      autocapitalize="words"
      bind:value={edit.values.name}
    />
    <TextField
      name="clientId"
      help="Empty is “{example.clientId}”. A second copy of the app needs another."
      placeholder={example.clientId}
      bind:value={edit.values.clientId}
    />
    <Chips
      name="requiredRole"
      of="scopes"
      help="Only people with one of these roles get in. Empty lets everyone in."
      suggestions={requirementsAmong(roles)}
      bind:values={edit.values.requiredRole}
    />
    {#if planned.value}
      {@const client = planned.value}
      {@const fields = shownFields.filter((field) => client[field] !== '')}
      <Changes changes={fields.map((field) => ({ field, after: client[field] }))} />
    {/if}
  </Card>
</EditForm>
