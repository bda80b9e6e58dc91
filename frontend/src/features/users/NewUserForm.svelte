<script lang="ts">
  import { ApiError, send, type Suggestions } from '../../lib/api';
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import SecretField from '../../lib/forms/SecretField.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { attempt, confirm } from '../../lib/messages.svelte';
  import { moveOn } from '../../lib/navigation.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import NotTold from '../../lib/ui/NotTold.svelte';
  import type { ClientRow } from '../clients/client';
  import { meets, notToldAmong } from '../clients/logout';
  import { makeLink } from './links';
  import PermissionFields from './PermissionFields.svelte';

  let { suggestions, clients }: { suggestions: Suggestions; clients: ClientRow[] } = $props();

  const edit = new Edit(() => ({
    version: 0,
    values: {
      name: '',
      username: '',
      password: '',
      number: String(suggestions.nextNumber),
      role: suggestions.defaultRole,
      loginDisabled: false as boolean,
      expiresAt: '',
    },
  }));

  const openToThem = $derived(
    clients.filter((app) => !app.clientDisabled && meets(edit.values.role, app.requiredRole)),
  );

  async function create(reuseConfirmed = false): Promise<void> {
    const { number, expiresAt, ...values } = edit.values;
    let id: string;
    try {
      ({ id } = await send<{ id: string }>('POST', '/users', {
        ...values,
        // 0 gets the server's words for a number that is none.
        number: /^\s*\d{1,16}\s*$/.test(number) ? Number(number) : 0,
        expiresAt: expiresAt || null,
        reuseConfirmed,
      }));
    } catch (error) {
      if (!(error instanceof ApiError) || error.code !== 'former_user') throw error;
      const sure = await confirm({
        title: 'Is this the same person?',
        text: error.message,
        action: 'Create anyway',
        cancel: 'Go back',
        danger: true,
      });
      return sure ? create(true) : undefined;
    }
    if (!values.password && !values.loginDisabled) await attempt(() => makeLink(id));
    await moveOn(`/users/${id}`);
  }
</script>

<EditForm {edit} action="Invite" onsubmit={create}>
  <Card title="Who they are">
    <TextField
      name="name"
      help="What apps call them."
      autocapitalize="words"
      bind:value={edit.values.name}
    />
    <TextField
      name="username"
      help="What they sign in with, without spaces or accents. It cannot be changed later."
      bind:value={edit.values.username}
    />
    <SecretField
      name="password"
      help="Best left empty: you then get a link and QR code with which they choose their own."
      bind:value={edit.values.password}
    />
    <TextField
      name="number"
      help="Your own apps may file their data under it. This is the next free one; it cannot be changed later."
      inputmode="numeric"
      bind:value={edit.values.number}
    />
  </Card>
  <PermissionFields bind:values={edit.values} roles={suggestions.roles}>
    {#snippet below(field)}
      {#if field === 'expiresAt' && edit.values.expiresAt}<NotTold
          apps={notToldAmong(openToThem)}
          whom="the guest"
        />{/if}
    {/snippet}
  </PermissionFields>
</EditForm>
