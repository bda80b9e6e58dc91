<script lang="ts">
  import { untrack } from 'svelte';
  import { send } from '../../lib/api';
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { confirm, tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import NotTold from '../../lib/ui/NotTold.svelte';
  import { goesByRole, type Cell } from '../access/access';
  import { meets } from '../clients/logout';
  import DisabledField from './DisabledField.svelte';
  import { confirmNoExpiry } from './expiry';
  import ExpiryField from './ExpiryField.svelte';
  import LanguageField from './LanguageField.svelte';
  import RolesField from './RolesField.svelte';
  import { isLastAdmin, isSelf, type UserProps } from './user';

  let { user, reload, roles, cells }: UserProps & { roles: string[]; cells: Cell[] } = $props();

  const edit = new Edit(() => {
    const { name, role, language, loginDisabled, expiresAt = '', version } = user;
    return { values: { name, role, language, loginDisabled, expiresAt }, version };
  });

  // Compared with the user as they were opened, so that a warning outlasts the save.
  const opened = untrack(() => user);

  function losesRoleFor(clientId: string) {
    const cell = cells.find(({ app }) => app.id === clientId);
    if (!cell || !goesByRole(cell)) return false;
    const required = cell.app.requiredRole;
    return meets(opened.role, required) && !meets(edit.values.role, required);
  }

  /** The apps that each field shuts them out of and that will not hear of it. */
  const notTold = $derived.by(() => {
    if (edit.values.loginDisabled) return { role: [], expiresAt: [], loginDisabled: user.notTold };
    return {
      role: user.notTold.filter(({ id }) => losesRoleFor(id)),
      expiresAt: edit.values.expiresAt ? user.notTold : [],
      loginDisabled: [],
    };
  });

  async function mayGoOn() {
    const { role, loginDisabled } = edit.values;
    if (!isSelf(user) || (role.includes('user.admin') && !loginDisabled)) return true;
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
    const losesExpiry = user.expiresAt && !edit.values.expiresAt;
    if (losesExpiry && !(await confirmNoExpiry(user.name))) return;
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
    <TextField name="name" autocapitalize="words" bind:value={edit.values.name} />
    <LanguageField bind:value={edit.values.language} />
    <ExpiryField bind:value={edit.values.expiresAt} />
    <NotTold apps={notTold.expiresAt} whom={user.name} />
    <DisabledField bind:checked={edit.values.loginDisabled} />
    <NotTold apps={notTold.loginDisabled} whom={user.name} />
    <details>
      <summary>More settings</summary>
      <div class="stack">
        <RolesField bind:values={edit.values.role} known={roles} />
        <NotTold apps={notTold.role} whom={user.name} />
        <div class="pair">
          <TextField
            name="username"
            help="Fixed, as apps go by it."
            value={user.username}
            readonly
          />
          <TextField name="number" help="Fixed too." value={String(user.number)} readonly />
        </div>
      </div>
    </details>
  </Card>
</EditForm>

<style>
  details:not([open]) {
    margin-block: -0.6rem;
  }
  .pair {
    display: grid;
    grid-template-columns: 2fr 1fr;
    align-items: end;
    gap: 0.75rem;
  }
</style>
