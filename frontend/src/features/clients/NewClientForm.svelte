<script lang="ts">
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import SecretField from '../../lib/forms/SecretField.svelte';
  import { problemAt } from '../../lib/forms/submission.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { tell } from '../../lib/messages.svelte';
  import { moveOn } from '../../lib/navigation.svelte';
  import { queryState } from '../../lib/query.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import { blankClient, sendForSecret } from './client';
  import ClientFields from './ClientFields.svelte';
  import KindPicker from './KindPicker.svelte';
  import { isKind, kinds } from './kinds';

  let { roles }: { roles: string[] } = $props();

  const query = queryState({ kind: 'web' });
  const kind = $derived(isKind(query.kind) ? query.kind : 'web');

  // The kind's preset is the base of the edit, so changing the kind keeps what was typed.
  const edit = new Edit(() => ({
    version: 0,
    values: { ...blankClient(), ...kinds[kind].preset, clientId: '', clientSecret: '' },
  }));

  function typedFields() {
    const names = [
      'protectedSite',
      'homeURL',
      'allowedRedirectURI',
      'backchannelLogoutURI',
      'requiredRole',
    ] as const;
    return names.filter((name) => edit.values[name].length > 0);
  }

  // What was typed for another kind stays in sight, since it will be saved.
  let typedBefore = $state(typedFields());

  function pick(next: string) {
    typedBefore = typedFields();
    query.kind = next;
  }

  async function create() {
    const { values } = edit;
    if (kind === 'site' && values.protectedSite.trim() === '') {
      throw problemAt('protectedSite', 'Give the site’s address, such as https://notes.example.');
    }
    const clientSecret = values.public ? '' : values.clientSecret;
    const id = await sendForSecret('POST', '/clients', { ...values, clientSecret });
    tell('Client created.');
    await moveOn(`/clients/${id}/connect`);
  }
</script>

<EditForm {edit} action="Create client" onsubmit={create}>
  <Card title="Or say what it is" help="This sets its scopes, which you can still change below.">
    <KindPicker {kind} onpick={pick} />
    <TextField
      name="name"
      help="What people see when they sign in to it."
      autocapitalize="words"
      bind:value={edit.values.name}
    />
    <TextField
      name="clientId"
      help="What it calls itself to Latchkey, such as photos. It cannot be changed later."
      bind:value={edit.values.clientId}
    />
  </Card>
  <ClientFields bind:values={edit.values} {kind} also={typedBefore} {roles}>
    {#if !edit.values.public}
      <SecretField
        name="clientSecret"
        label="Own secret"
        help="Best left empty, to have one generated. Type one only if the app has it already."
        bind:value={edit.values.clientSecret}
      />
    {/if}
  </ClientFields>
</EditForm>
