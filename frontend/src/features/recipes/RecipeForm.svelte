<script lang="ts">
  import { send, session } from '../../lib/api';
  import Chips from '../../lib/forms/Chips.svelte';
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import { problemAt } from '../../lib/forms/submission.svelte';
  import Switch from '../../lib/forms/Switch.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { attempt } from '../../lib/messages.svelte';
  import { moveOn } from '../../lib/navigation.svelte';
  import { outcome } from '../../lib/outcome';
  import Changes from '../../lib/ui/Changes.svelte';
  import { requirementsAmong } from '../../lib/words';
  import { ticksInSight, type Household } from '../clients/adding';
  import { blankClient } from '../clients/client';
  import { freeClientId } from '../clients/clientId';
  import ClientIdField from '../clients/ClientIdField.svelte';
  import { clientFields } from '../clients/fields';
  import MoreSettings from '../clients/MoreSettings.svelte';
  import { sendForSecret } from '../clients/secrets';
  import WhoGetsIt from '../clients/WhoGetsIt.svelte';
  import { fillIn, registration, type Recipe } from './recipe';
  import Tried from './Tried.svelte';

  let { recipe, household }: { recipe: Recipe; household: Household } = $props();

  const shownFields = [
    'allowedRedirectURI',
    'backchannelLogoutURI',
    'allowedScope',
    'levels',
    'levelClaim',
    'trustedClient',
  ] as const;

  const me = session().id;
  const edit = new Edit(() => ({
    version: 0,
    values: {
      address: '',
      upstream: '',
      name: '',
      clientId: '',
      requiredRole: [] as string[],
      chosenUsersOnly: false,
      users: [me],
      iAmAdmin: true,
    },
  }));
  const planned = $derived(outcome(() => registration(recipe, edit.values.address)));
  const example = $derived(planned.value ?? registration(recipe, recipe.exampleAddress));
  const derivedId = $derived(
    freeClientId(edit.values.name.trim() || example.clientId, household.clientIds),
  );
  const adminLevel = $derived(example.levels.at(-1));

  async function create() {
    const { address, upstream, name, requiredRole, chosenUsersOnly, users, iAmAdmin } = edit.values;
    if (!planned.value) throw problemAt('address', planned.problem ?? '');
    const clientId = edit.values.clientId.trim() || derivedId;
    const trial = { issuer: session().site.issuer, address, upstream, clientId, clientSecret: '' };
    const { problem } = outcome(() => fillIn(recipe, trial));
    if (problem) throw problemAt('upstream', problem);

    const id = await sendForSecret('POST', '/clients', {
      ...blankClient(),
      ...planned.value,
      name: name.trim() || planned.value.name,
      clientId,
      requiredRole,
      chosenUsersOnly,
      users: ticksInSight(household.people, users, chosenUsersOnly),
    });
    if (adminLevel && iAmAdmin) {
      await attempt(() => send('PUT', `/access/${me}/${id}`, { level: adminLevel }));
    }
    await moveOn(`/clients/${id}/connect`, { recipe: recipe.id, address, upstream });
  }
</script>

<EditForm {edit} action="Add app" onsubmit={create}>
  <div class="card">
    <TextField
      name="address"
      label={recipe.addressLabel}
      help="As it stands in the browser or in the app’s settings."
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
    <TextField
      name="name"
      help="What your household calls it. Empty is “{example.name}”."
      placeholder={example.name}
      autocapitalize="words"
      bind:value={edit.values.name}
    />
    <WhoGetsIt
      people={household.people}
      bind:chosenUsersOnly={edit.values.chosenUsersOnly}
      bind:users={edit.values.users}
    />
    {#if adminLevel}
      <Switch
        name="iAmAdmin"
        label="I am its admin"
        help="Everyone else starts as “{example.levels[0]}”."
        bind:checked={edit.values.iAmAdmin}
      />
    {/if}
    <MoreSettings>
      <ClientIdField derived={derivedId} bind:value={edit.values.clientId} />
      <Chips
        name="requiredRole"
        of="scopes"
        help={clientFields.requiredRole.help}
        suggestions={requirementsAmong(household.roles)}
        bind:values={edit.values.requiredRole}
      />
      {#if planned.value}
        {@const client = planned.value}
        {@const fields = shownFields.filter((field) => String(client[field]) !== '')}
        <p class="help">The recipe sets these. You can change them afterwards.</p>
        <Changes changes={fields.map((field) => ({ field, after: client[field] }))} />
      {/if}
      <Tried {recipe} />
    </MoreSettings>
  </div>
</EditForm>
