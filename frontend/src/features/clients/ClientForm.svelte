<script lang="ts">
  import { untrack } from 'svelte';
  import { get } from '../../lib/api';
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import { focusField } from '../../lib/forms/focus';
  import { changesBetween, same } from '../../lib/forms/merge';
  import TextField from '../../lib/forms/TextField.svelte';
  import { tell } from '../../lib/messages.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import type { Change } from '../../lib/ui/Changes.svelte';
  import NotTold from '../../lib/ui/NotTold.svelte';
  import IconUpload from '../icons/IconUpload.svelte';
  import {
    signsPeopleIn,
    valuesOf,
    type Client,
    type ClientProps,
    type ClientValues,
  } from './client';
  import ClientField from './ClientField.svelte';
  import { fieldNames, type FieldName } from './fields';
  import { admittedWithoutTick, notToldAmong } from './logout';
  import LogoutCard from './LogoutCard.svelte';
  import MoreSettings from './MoreSettings.svelte';
  import { sendForSecret } from './secrets';

  let { client, reload, roles }: ClientProps & { roles: string[] } = $props();

  const edit = new Edit(() => ({ values: valuesOf(client), version: client.version }));

  // Compared with the client as it was opened, so that a warning outlasts the save.
  const opened = untrack(() => client);

  const needsTelling = $derived(client.logout.state !== 'not_needed');
  const address: FieldName[] = opened.protectedSite
    ? ['protectedSite', 'openPaths']
    : signsPeopleIn(opened)
      ? ['homeURL']
      : [];
  const tile: FieldName[] = signsPeopleIn(opened) ? ['description', 'icon'] : [];
  const shown: FieldName[] = [...tile, ...address, 'clientDisabled'];
  const folded = $derived(
    fieldNames
      .filter((name) => !shown.includes(name))
      .filter((name) => !(needsTelling && name === 'backchannelLogoutURI')),
  );

  const { requiredRole } = $derived(edit.values);
  const requiresOtherRoles = $derived(
    requiredRole.length > 0 && !same(requiredRole, opened.requiredRole),
  );
  const onlyTicked = $derived(client.chosenUsersOnly);
  const needsTicks = $derived(edit.values.chosenUsersOnly && !onlyTicked);
  const defaultsNarrow = $derived(requiresOtherRoles || needsTicks);
  const unticked = new Resource(async () =>
    defaultsNarrow && !onlyTicked ? admittedWithoutTick(opened.id) : [],
  );
  const atStake = $derived(unticked.data ?? []);
  const stays = (admittedBy: string[]) => admittedBy.some((role) => requiredRole.includes(role));

  const shutsOut: Partial<Record<FieldName, boolean>> = $derived({
    protectedSite:
      opened.protectedSite !== '' && opened.protectedSite !== edit.values.protectedSite,
    allowedScope: signsPeopleIn(opened) && !signsPeopleIn(edit.values),
    public: !opened.public && edit.values.public,
    requiredRole: requiresOtherRoles && atStake.some(({ admittedBy }) => !stays(admittedBy)),
    chosenUsersOnly: needsTicks && atStake.length > 0,
    clientDisabled: edit.values.clientDisabled,
  });

  /** The list of people on this page saves that field by itself, which is no other admin's edit. */
  const isFromList = (changes: Change[]) =>
    changes.every(({ field }) => field === 'chosenUsersOnly');
  $effect.pre(() => {
    if (edit.theirs?.length && isFromList(edit.theirs)) edit.theirs = undefined;
  });

  async function put({ chosenUsersOnly, ...values }: ClientValues, version: number) {
    const now = await get<Client>(`/clients/${client.id}`);
    return sendForSecret('PUT', `/clients/${client.id}`, {
      ...values,
      ...(chosenUsersOnly !== client.chosenUsersOnly && { chosenUsersOnly }),
      version: isFromList(changesBetween(valuesOf(client), valuesOf(now))) ? now.version : version,
    });
  }

  async function save() {
    const getsSecret = client.public && !edit.values.public;
    const saved = await edit.save(put);
    await reload();
    if (saved) tell('Saved.');
    if (saved && getsSecret) focusField('clientSecret');
  }
</script>

{#snippet fields(names: FieldName[])}
  {#each names as name (name)}
    {#snippet control()}
      <ClientField {name} bind:values={edit.values} {roles} savedLevels={client.levels} />
    {/snippet}
    {#if name === 'icon'}
      <IconUpload {client} {reload} children={control} />
    {:else}
      {@render control()}
    {/if}
    {#if shutsOut[name]}<NotTold apps={notToldAmong([client])} whom="people" />{/if}
  {/each}
{/snippet}

<EditForm {edit} action="Save changes" onsubmit={save}>
  <Card title="What it is">
    <TextField
      name="name"
      help="What your household calls it."
      autocapitalize="words"
      bind:value={edit.values.name}
    />
    {@render fields(shown)}
    <MoreSettings>{@render fields(folded)}</MoreSettings>
  </Card>
  {#if needsTelling}
    <LogoutCard {client} {reload}>{@render fields(['backchannelLogoutURI'])}</LogoutCard>
  {/if}
</EditForm>
