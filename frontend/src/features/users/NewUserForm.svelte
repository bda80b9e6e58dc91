<script lang="ts">
  import { ApiError, outdated, send, type Suggestions } from '../../lib/api';
  import Checkbox from '../../lib/forms/Checkbox.svelte';
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import SecretField from '../../lib/forms/SecretField.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { attempt, confirm } from '../../lib/messages.svelte';
  import { moveOn } from '../../lib/navigation.svelte';
  import { getAccess, type App } from '../access/access';
  import DisabledField from './DisabledField.svelte';
  import { afterTheWeekend, confirmNoExpiry } from './expiry';
  import ExpiryField from './ExpiryField.svelte';
  import { blankInvitation, gets, kinds, userFrom, type Kind } from './invitation';
  import LanguageField from './LanguageField.svelte';
  import { makeLink } from './links';
  import RolesField from './RolesField.svelte';
  import type { UserRow } from './user';
  import { suggestUsername } from './username';

  interface Props {
    suggestions: Suggestions;
    apps: App[];
    users: UserRow[];
    reload: () => Promise<void>;
  }
  let { suggestions, apps, users, reload }: Props = $props();

  const edit = new Edit(() => ({ version: 0, values: blankInvitation(suggestions) }));
  const taken = $derived(new Set(users.map(({ username }) => username.toLowerCase())));

  /** The username follows the name until the admin types another. */
  function setName(name: string) {
    const { values } = edit;
    if (['', suggestUsername(values.name, taken)].includes(values.username)) {
      values.username = suggestUsername(name, taken);
      edit.problems.username = '';
    }
    values.name = name;
  }

  function setKind(kind: Kind) {
    if (edit.values.kind === kind) return;
    if (edit.values.kind === 'guest') edit.values.expiresAt = '';
    if (kind === 'guest') edit.values.expiresAt ||= afterTheWeekend();
    edit.values.kind = kind;
  }

  function tick({ clientId }: App, on: boolean) {
    const { values } = edit;
    values.ticked = values.ticked.filter((other) => other !== clientId);
    values.unticked = values.unticked.filter((other) => other !== clientId);
    values[on ? 'ticked' : 'unticked'].push(clientId);
  }

  const outlasts = (app: App) =>
    edit.values.expiresAt !== '' && gets(edit.values, app) && !app.stopsOnTime;

  async function invite() {
    const { kind, expiresAt, name } = edit.values;
    if (kind === 'guest' && !expiresAt && !(await confirmNoExpiry(name))) return;
    const shown = apps.filter((app) => gets(edit.values, app)).map(({ id }) => id);
    const current = (await getAccess([])).apps;
    if (current.some((app) => gets(edit.values, app) && !shown.includes(app.id))) {
      await reload();
      throw outdated('The apps that they would get');
    }
    await create();
  }

  async function create(reuseConfirmed = false): Promise<void> {
    const user = userFrom(edit.values, apps, suggestions);
    let id: string;
    try {
      ({ id } = await send<{ id: string }>('POST', '/users', { ...user, reuseConfirmed }));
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
    if (!user.password && !user.loginDisabled) await attempt(() => makeLink(id));
    await moveOn(`/users/${id}`);
  }
</script>

<EditForm {edit} action="Invite" onsubmit={invite}>
  <div class="stack parts">
    <div class="pair">
      <TextField name="name" autocapitalize="words" bind:value={() => edit.values.name, setName} />
      <TextField name="username" bind:value={edit.values.username} />
    </div>
    <div class="kinds" role="group" aria-label="Who they are">
      {#each Object.entries(kinds) as [kind, label] (kind)}
        <button
          type="button"
          class="option"
          aria-pressed={edit.values.kind === kind}
          onclick={() => setKind(kind as Kind)}
        >
          {label}
        </button>
      {/each}
    </div>
    {#if edit.values.kind === 'guest'}<ExpiryField bind:value={edit.values.expiresAt} brief />{/if}
    <fieldset>
      <legend>
        <strong>Their apps</strong>
        <span class="help">
          {edit.values.kind === 'adult' ? 'and those you add later' : 'only those you tick'}
        </span>
      </legend>
      <ul class="ticks">
        {#each apps as app (app.id)}
          <li>
            <Checkbox
              text={app.name}
              note={outlasts(app) ? 'May keep them signed in afterwards' : undefined}
              bind:checked={() => gets(edit.values, app), (on) => tick(app, on)}
            />
          </li>
        {:else}<li class="help none">There is no app yet.</li>
        {/each}
      </ul>
    </fieldset>
    <div class="last">
      <div class="language"><LanguageField bind:value={edit.values.language} brief /></div>
      <details>
        <summary>More settings</summary>
        <div class="card">
          <SecretField
            name="password"
            help="Best left empty: you then get a link and QR code with which they choose their own."
            bind:value={edit.values.password}
          />
          <RolesField bind:values={edit.values.role} known={suggestions.roles} />
          <TextField
            name="number"
            help="Your own apps may file their data under it. Like the username, it cannot be changed later."
            inputmode="numeric"
            bind:value={edit.values.number}
          />
          {#if edit.values.kind !== 'guest'}<ExpiryField bind:value={edit.values.expiresAt} />{/if}
          <DisabledField bind:checked={edit.values.loginDisabled} />
        </div>
      </details>
    </div>
  </div>
</EditForm>

<style>
  /* A guest with three apps fits a small phone; a taller screen gets more air. */
  .parts {
    gap: clamp(0.6rem, 10vh - 4rem, 1.25rem);
  }
  .pair,
  .kinds {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    align-items: start;
    gap: 0.5rem;
  }
  legend {
    margin-bottom: 0.3rem;
  }
  .none {
    padding-block: 0.75rem;
  }
  .ticks {
    padding: 0 0.75rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  /* The language shares a line with the summary. */
  .last {
    position: relative;
    margin-block: -0.1rem -0.5rem;
  }
  .language {
    position: absolute;
    right: 0;
    width: min(13rem, 54%);
    font-size: 0.9375rem;
  }
  summary {
    width: 45%;
  }
  details > .card {
    margin-block: 0.5rem;
  }
</style>
