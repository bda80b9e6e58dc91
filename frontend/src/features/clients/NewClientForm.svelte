<script lang="ts">
  import { session } from '../../lib/api';
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import SecretField from '../../lib/forms/SecretField.svelte';
  import { problemAt } from '../../lib/forms/submission.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { moveOn } from '../../lib/navigation.svelte';
  import { outcome } from '../../lib/outcome';
  import { originAddress } from '../snippets/address';
  import { ticksInSight, type Household } from './adding';
  import { blankClient, signsPeopleIn } from './client';
  import ClientField from './ClientField.svelte';
  import { freeClientId } from './clientId';
  import ClientIdField from './ClientIdField.svelte';
  import { fieldNames } from './fields';
  import { kinds, type KindName } from './kinds';
  import MoreSettings from './MoreSettings.svelte';
  import { sendForSecret } from './secrets';
  import WhoGetsIt from './WhoGetsIt.svelte';

  let { kind, household }: { kind: KindName; household: Household } = $props();

  const { roles, people, clientIds } = $derived(household);
  const { preset, asked, example } = $derived(kinds[kind]);
  const folded = $derived(
    fieldNames.filter((name) => !asked.includes(name) && name !== 'chosenUsersOnly'),
  );

  const edit = new Edit(() => ({
    version: 0,
    values: { ...blankClient(), ...preset, clientId: '', clientSecret: '', users: [session().id] },
  }));
  const derivedId = $derived(freeClientId(edit.values.name, clientIds));

  async function create() {
    const { values } = edit;
    if (kind === 'site' && values.protectedSite.trim() === '') {
      throw problemAt('protectedSite', 'Give the site’s address, such as https://notes.example.');
    }
    const site = values.protectedSite.trim() && outcome(() => originAddress(values.protectedSite));
    if (site && site.problem) throw problemAt('protectedSite', site.problem);
    const forPeople = signsPeopleIn(values);
    const id = await sendForSecret('POST', '/clients', {
      ...values,
      protectedSite: site && site.value,
      clientId: values.clientId.trim() || derivedId,
      clientSecret: values.public ? '' : values.clientSecret,
      chosenUsersOnly: forPeople && values.chosenUsersOnly,
      users: forPeople ? ticksInSight(people, values.users, values.chosenUsersOnly) : [],
    });
    await moveOn(`/clients/${id}/connect`);
  }
</script>

<EditForm {edit} action="Add app" onsubmit={create}>
  <div class="card">
    <TextField
      name="name"
      help="What your household calls it."
      placeholder={example}
      autocapitalize="words"
      bind:value={edit.values.name}
    />
    {#each asked as name (name)}<ClientField {name} bind:values={edit.values} {roles} />{/each}
    {#if signsPeopleIn(edit.values)}
      <WhoGetsIt
        {people}
        bind:chosenUsersOnly={edit.values.chosenUsersOnly}
        bind:users={edit.values.users}
      />
    {/if}
    <MoreSettings>
      <ClientIdField derived={derivedId} bind:value={edit.values.clientId} />
      {#if !edit.values.public}
        <SecretField
          name="clientSecret"
          label="Own secret"
          help="Best left empty, to have one generated. Type one only if the app has it already."
          bind:value={edit.values.clientSecret}
        />
      {/if}
      {#each folded as name (name)}<ClientField {name} bind:values={edit.values} {roles} />{/each}
    </MoreSettings>
  </div>
</EditForm>
