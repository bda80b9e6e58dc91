<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { send } from '../../lib/api';
  import Checkbox from '../../lib/forms/Checkbox.svelte';
  import DialogForm from '../../lib/forms/DialogForm.svelte';
  import { tell } from '../../lib/messages.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import { changeUser, type UserProps } from '../users/user';
  import type { Cell } from './access';
  import { allDay, getSpans, hoursInWords } from './hours';
  import HoursField from './HoursField.svelte';
  import Unstoppable from './Unstoppable.svelte';
  import Week from './Week.svelte';

  let { user, reload, cells }: UserProps & { cells: Cell[] } = $props();

  const hours = $derived(user.hours);
  const week = new Resource(async () => (hours ? getSpans(hours) : []));

  const theirs = $derived(cells.filter(({ verdict }) => verdict.ticked));
  const exceptions = $derived(theirs.filter(({ verdict }) => verdict.settings.hours));
  const following = $derived(theirs.filter(({ verdict }) => !verdict.settings.hours));
  const limited = $derived(
    theirs.filter(({ verdict }) => verdict.hours && verdict.hours !== allDay),
  );
  const inWords = (text: string) => (text && text !== allDay ? hoursInWords(text) : 'Any time');

  let editing = $state(false);
  let typed = $state('');

  /** The apps that are to give up hours of their own. */
  const joining = new SvelteSet<string>();

  function edit() {
    joining.clear();
    [typed, editing] = [hours, true];
  }

  async function save() {
    const [before, joined] = [hours, exceptions.filter(({ app }) => joining.has(app.id))];
    const setOwn = ({ app }: Cell, text: string) =>
      send('PUT', `/access/${user.id}/${app.id}`, { hours: text });
    async function undo() {
      for (const cell of joined) await setOwn(cell, cell.verdict.hours);
      await changeUser(user.id, { hours: before }).then(reload);
    }
    await changeUser(user.id, { hours: typed }, { hours: before }).catch(async (error: unknown) => {
      await reload();
      throw error;
    });
    for (const cell of joined) await setOwn(cell, '');
    await reload();
    editing = false;
    tell(`The hours of ${user.name} are saved.`, undo);
  }
</script>

<Card title="Their hours" field="hours" tight>
  <div class="row">
    <p class="grow">
      {inWords(hours)}
      {#each exceptions as { app, verdict } (app.id)}
        <small>{app.name}: {inWords(verdict.hours)}</small>
      {/each}
    </p>
    <button class="button" onclick={edit}>Set hours</button>
  </div>
  {#if week.data?.length}<Week spans={week.data} />{/if}
  <Unstoppable apps={limited.map(({ app }) => app)} />
</Card>

{#if editing}
  <DialogForm
    title="When may {user.name} use their apps?"
    action="Save"
    onsubmit={save}
    onclose={() => (editing = false)}
  >
    {#each exceptions as { app, verdict } (app.id)}
      <Checkbox
        text="For {app.name} too"
        note="Otherwise it keeps its own: {inWords(verdict.hours)}"
        bind:checked={
          () => joining.has(app.id), (on) => (on ? joining.add(app.id) : joining.delete(app.id))
        }
      />
    {/each}
    <HoursField bind:value={typed} apps={following.map(({ app }) => app)} />
  </DialogForm>
{/if}
