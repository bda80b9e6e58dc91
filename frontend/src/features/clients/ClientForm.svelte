<script lang="ts">
  import { untrack } from 'svelte';
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import { focusField } from '../../lib/forms/focus';
  import TextField from '../../lib/forms/TextField.svelte';
  import { tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import NotTold from '../../lib/ui/NotTold.svelte';
  import { sendForSecret, valuesOf, type ClientProps, type ClientValues } from './client';
  import ClientField from './ClientField.svelte';
  import ClientFields from './ClientFields.svelte';
  import { kindOf } from './kinds';
  import { narrows, notToldAmong } from './logout';
  import LogoutCard from './LogoutCard.svelte';

  let { client, reload, roles }: ClientProps & { roles: string[] } = $props();

  const edit = new Edit(() => ({ values: valuesOf(client), version: client.version }));

  // No setting that is in force is folded away.
  const inForce = $derived(
    Object.entries(valuesOf(client))
      .filter(([, value]) => (typeof value === 'boolean' ? value : value.length > 0))
      .map(([name]) => name),
  );

  const needsTelling = $derived(client.logout.state !== 'not_needed');

  // Compared with the client as it was opened, so that a warning outlasts the save.
  const opened = untrack(() => client);
  const signsIn = ({ allowedScope }: ClientValues) => allowedScope.includes('auth.token');
  const shutsOut: Record<string, boolean> = $derived({
    protectedSite:
      opened.protectedSite !== '' && opened.protectedSite !== edit.values.protectedSite,
    allowedScope: signsIn(opened) && !signsIn(edit.values),
    public: !opened.public && edit.values.public,
    requiredRole: narrows(opened.requiredRole, edit.values.requiredRole),
    clientDisabled: edit.values.clientDisabled,
  });

  async function save() {
    const getsSecret = client.public && !edit.values.public;
    const saved = await edit.save((values, version) =>
      sendForSecret('PUT', `/clients/${client.id}`, { ...values, version }),
    );
    await reload();
    if (saved) tell('Saved.');
    if (saved && getsSecret) focusField('clientSecret');
  }
</script>

<EditForm {edit} action="Save changes" onsubmit={save}>
  <Card title="What it is">
    <TextField
      name="name"
      help="What people see when they sign in to it."
      autocapitalize="words"
      bind:value={edit.values.name}
    />
  </Card>
  <ClientFields
    bind:values={edit.values}
    kind={kindOf(client)}
    also={[...inForce, 'clientDisabled']}
    omit={needsTelling ? ['backchannelLogoutURI'] : []}
    {roles}
  >
    {#snippet below(name)}
      {#if shutsOut[name]}<NotTold apps={notToldAmong([client])} whom="people" />{/if}
    {/snippet}
  </ClientFields>
  <LogoutCard {client} {reload}>
    {#if needsTelling}<ClientField
        name="backchannelLogoutURI"
        bind:values={edit.values}
        {roles}
      />{/if}
  </LogoutCard>
</EditForm>
