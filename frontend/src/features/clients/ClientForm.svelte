<script lang="ts">
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import { focusField } from '../../lib/forms/focus';
  import TextField from '../../lib/forms/TextField.svelte';
  import { tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import { sendForSecret, valuesOf, type ClientProps } from './client';
  import ClientFields from './ClientFields.svelte';
  import { kindOf } from './kinds';

  let { client, reload, roles }: ClientProps & { roles: string[] } = $props();

  const edit = new Edit(() => ({ values: valuesOf(client), version: client.version }));

  // No setting that is in force is folded away.
  const inForce = $derived(
    Object.entries(valuesOf(client))
      .filter(([, value]) => (typeof value === 'boolean' ? value : value.length > 0))
      .map(([name]) => name),
  );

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
    {roles}
  />
</EditForm>
