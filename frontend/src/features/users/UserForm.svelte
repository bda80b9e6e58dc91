<script lang="ts">
  import { send, session } from '../../lib/api';
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { confirm, tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import PermissionFields from './PermissionFields.svelte';
  import { isLastAdmin, type UserProps } from './user';

  let { user, reload, roles }: UserProps & { roles: string[] } = $props();

  const edit = new Edit(() => {
    const { name, role, loginDisabled, expiresAt = '', version } = user;
    return { values: { name, role, loginDisabled, expiresAt }, version };
  });

  async function mayGoOn() {
    const { role, loginDisabled } = edit.values;
    if (user.id !== session().id || (role.includes('user.admin') && !loginDisabled)) return true;
    // The server refuses this edit, and gives its reasons at the fields.
    if (await isLastAdmin(user)) return true;
    return confirm({
      title: 'Shut yourself out?',
      text: 'The editor would close for you at once, and only another admin could let you back in.',
      action: 'Shut me out',
      danger: true,
    });
  }

  async function save() {
    if (!(await mayGoOn())) return;
    const saved = await edit.save((values, version) =>
      send('PUT', `/users/${user.id}`, { ...values, expiresAt: values.expiresAt || null, version }),
    );
    await reload();
    if (saved) tell('Saved.');
  }
</script>

<EditForm {edit} action="Save changes" onsubmit={save}>
  <Card title="Who they are">
    <TextField
      name="name"
      help="What apps call them."
      autocapitalize="words"
      bind:value={edit.values.name}
    />
    <div class="pair">
      <TextField name="username" help="Fixed, as apps go by it." value={user.username} readonly />
      <TextField name="number" help="Fixed too." value={String(user.number)} readonly />
    </div>
  </Card>
  <PermissionFields bind:values={edit.values} {roles} />
</EditForm>

<style>
  .pair {
    display: grid;
    grid-template-columns: 2fr 1fr;
    align-items: end;
    gap: 0.75rem;
  }
</style>
