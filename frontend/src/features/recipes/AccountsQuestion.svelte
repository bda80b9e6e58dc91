<!-- @component Asks whether people have accounts in a new app already, and what each is called there. -->
<script lang="ts">
  import { getSubmission } from '../../lib/forms/submission.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import YesOrNo from '../../lib/forms/YesOrNo.svelte';
  import { searched } from '../../lib/listing';
  import Search from '../../lib/ui/Search.svelte';
  import type { Person } from '../clients/adding';
  import { claimWords, nameField, tidyName, type TypedNames } from './accounts';
  import type { ExistingAccounts } from './recipe';
  import Unnamed from './Unnamed.svelte';

  interface Props {
    app: string;
    accounts: ExistingAccounts;
    /** Those who get the app. */
    people: Person[];
    values: TypedNames & { hasAccounts: boolean };
  }
  let { app, accounts, people, values = $bindable() }: Props = $props();

  const { noun, inputmode } = $derived(claimWords[accounts.claim]);
  const typed = (person: Person) => values[nameField(person)] ?? '';
  const unnamed = $derived(people.filter((person) => typed(person).trim() === ''));
  const hasNamesake = ({ id, name }: Person) => people.some((p) => p.name === name && p.id !== id);

  const submission = getSubmission();

  /** Two people with one name are both refused, and changing either mends both. */
  function rename(person: Person, name: string) {
    const tidied = (p: Person) => tidyName(typed(p), accounts.claim).toLowerCase();
    const sharers = people.filter((p) => tidied(p) !== '' && tidied(p) === tidied(person));
    for (const sharer of sharers) submission().problems[nameField(sharer)] = '';
    values[nameField(person)] = name;
  }

  const mostShown = 12;
  let search = $state('');
  const searchable = $derived(people.length > mostShown);
  const shown = $derived.by(() => {
    const found = searched(people, searchable ? search : '', (p) => `${p.name} ${p.username}`);
    const first = new Set(found.slice(0, mostShown));
    return people.filter((person) => first.has(person) || nameField(person) in values);
  });
</script>

<YesOrNo
  name="hasAccounts"
  question="Do people have accounts in {app} already?"
  no="No, it is new"
  yes="Yes, and they should keep them"
  bind:value={values.hasAccounts}
>
  {#if values.hasAccounts}
    <div class="stack tight names">
      <p class="help">Type the {noun} that each has there. {accounts.help}</p>
      {#if searchable}<Search label="Find a person" bind:value={search} oninput={() => {}} />{/if}
      {#each shown as person (person.id)}
        <TextField
          name={nameField(person)}
          label="{person.name} at {app}"
          help={hasNamesake(person) ? `Signs in here as ${person.username}.` : undefined}
          placeholder="Their {noun}, if any"
          {inputmode}
          bind:value={() => typed(person), (name) => rename(person, name)}
        />
      {/each}
      {#if unnamed.length < people.length}
        <Unnamed people={unnamed} {app} claim={accounts.claim} />
      {/if}
    </div>
  {/if}
</YesOrNo>

<style>
  .names {
    padding: 0.7rem 0.8rem 0.8rem;
    border-radius: var(--radius);
    background: var(--sunken);
  }
</style>
