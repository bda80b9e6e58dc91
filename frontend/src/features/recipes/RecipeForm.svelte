<script lang="ts">
  import { ApiError, session } from '../../lib/api';
  import Chips from '../../lib/forms/Chips.svelte';
  import { Edit } from '../../lib/forms/edit.svelte';
  import EditForm from '../../lib/forms/EditForm.svelte';
  import { problemAt } from '../../lib/forms/submission.svelte';
  import Switch from '../../lib/forms/Switch.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { moveOn } from '../../lib/navigation.svelte';
  import { outcome } from '../../lib/outcome';
  import Changes from '../../lib/ui/Changes.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import { requirementsAmong } from '../../lib/words';
  import type { Settings } from '../access/access';
  import { gets, ticksInSight, type Household } from '../clients/adding';
  import { blankClient } from '../clients/client';
  import ClientIdField from '../clients/ClientIdField.svelte';
  import { clientFields } from '../clients/fields';
  import MoreSettings from '../clients/MoreSettings.svelte';
  import OpenPathsWarning from '../clients/OpenPathsWarning.svelte';
  import { sendForSecret } from '../clients/secrets';
  import WhoGetsIt from '../clients/WhoGetsIt.svelte';
  import { originAddress, redirectAddress } from '../snippets/address';
  import { nameField, tidyName, type TypedNames } from './accounts';
  import AccountsQuestion from './AccountsQuestion.svelte';
  import { clientIdFor } from './fitting';
  import { fillIn, registration, type Recipe } from './recipe';
  import Tried from './Tried.svelte';

  let { recipe, household }: { recipe: Recipe; household: Household } = $props();

  const shownFields = [
    'description',
    'allowedRedirectURI',
    'postLogoutRedirectURI',
    'backchannelLogoutURI',
    'protectedSite',
    'allowedScope',
    'impliedScope',
    'levels',
    'levelClaim',
    'trustedClient',
    'slidingRefresh',
    'allowDeviceGrant',
  ] as const;

  type Answers = Record<'address' | 'upstream' | 'name' | 'clientId', string> &
    Record<'requiredRole' | 'users', string[]> &
    Record<'chosenUsersOnly' | 'iAmAdmin' | 'hasAccounts', boolean>;

  const me = session().id;
  const edit = new Edit<Answers & TypedNames>(() => ({
    version: 0,
    values: {
      address: '',
      upstream: '',
      name: '',
      clientId: '',
      requiredRole: [],
      chosenUsersOnly: recipe.caution !== undefined,
      users: [me],
      iAmAdmin: true,
      hasAccounts: false,
    },
  }));
  const planned = $derived(outcome(() => registration(recipe, edit.values.address)));
  const example = $derived(planned.value ?? registration(recipe, recipe.exampleAddress));
  const derivedId = $derived(
    clientIdFor(recipe, { ...blankClient(), ...example }, edit.values.name, household.clientIds),
  );
  const adminLevel = $derived(example.levels.at(-1));
  const ticked = $derived(
    ticksInSight(household.people, edit.values.users, edit.values.chosenUsersOnly),
  );
  const getters = $derived(
    household.people.filter((p) => gets(p, edit.values, ticked.includes(p.id) || undefined)),
  );

  /** By person. A name that is out of sight is not saved. */
  function firstSettings(): Record<string, Settings> {
    const { hasAccounts, iAmAdmin } = edit.values;
    const settings: Record<string, Settings> = {};
    if (recipe.existingAccounts && hasAccounts) {
      for (const person of getters) {
        const name = tidyName(edit.values[nameField(person)] ?? '', recipe.existingAccounts.claim);
        if (name) settings[person.id] = { claims: { [recipe.existingAccounts.claim]: name } };
      }
      if (Object.keys(settings).length === 0) {
        const field = getters[0] ? nameField(getters[0]) : 'hasAccounts';
        throw problemAt(field, 'Say what at least one person is called there, or answer No.');
      }
    }
    if (adminLevel && iAmAdmin) settings[me] = { ...settings[me], level: adminLevel };
    return settings;
  }

  /** Throws at the field what the Connect tab would stumble over. */
  function checkUpstream(clientId: string) {
    const { address, upstream } = edit.values;
    const trial = { issuer: session().site.issuer, address, upstream, clientId, clientSecret: '' };
    const { problem } = outcome(() => {
      if (example.protectedSite && upstream.trim()) originAddress(upstream, 'The app’s address');
      fillIn(recipe, trial);
    });
    if (problem) throw problemAt(recipe.exampleUpstream ? 'upstream' : 'address', problem);
  }

  /** The recipe makes these fields from the address, so that is where their problems are mended. */
  function atTheAddress(error: unknown): never {
    const fields = error instanceof ApiError ? error.fields : {};
    const problem = fields.protectedSite ?? fields.allowedRedirectURI ?? fields.homeURL;
    throw problem ? problemAt('address', problem) : error;
  }

  async function create() {
    const { address, upstream, name, requiredRole, chosenUsersOnly } = edit.values;
    if (!planned.value) throw problemAt('address', planned.problem ?? '');
    const clientId = edit.values.clientId.trim() || derivedId;
    checkUpstream(clientId);
    // The home page puts a description above the name, where it would hide the household's own.
    const hasOwnName = !['', planned.value.name].includes(name.trim());

    const id = await sendForSecret('POST', '/clients', {
      ...blankClient(),
      ...planned.value,
      name: name.trim() || planned.value.name,
      ...(hasOwnName && { description: '' }),
      clientId,
      requiredRole,
      chosenUsersOnly,
      users: ticked,
      settings: firstSettings(),
    }).catch(atTheAddress);
    await moveOn(`/clients/${id}/connect`, { recipe: recipe.id, address, upstream });
  }
</script>

<EditForm {edit} action="Add app" onsubmit={create}>
  <div class="card">
    <TextField
      name="address"
      label={recipe.addressLabel}
      help={recipe.readAddress === redirectAddress
        ? 'As it stands in the app’s settings.'
        : 'What you type to open it, without what the app then adds, such as /web or /login.'}
      placeholder={recipe.exampleAddress}
      inputmode="url"
      bind:value={edit.values.address}
    />
    {#if recipe.exampleUpstream}
      <TextField
        name="upstream"
        label="The app behind it"
        help="Where the proxy passes visitors on to. Optional."
        placeholder={recipe.exampleUpstream}
        inputmode="url"
        bind:value={edit.values.upstream}
      />
    {/if}
    <TextField
      name="name"
      help="What your household calls it. Empty is “{example.name}”."
      placeholder={example.name}
      autocapitalize="words"
      bind:value={edit.values.name}
    />
    {#if recipe.caution}<Notice level="warning"><p>{recipe.caution}</p></Notice>{/if}
    <WhoGetsIt
      people={household.people}
      bind:chosenUsersOnly={edit.values.chosenUsersOnly}
      bind:users={edit.values.users}
    />
    {#if adminLevel}
      <Switch
        name="iAmAdmin"
        label="I am its admin"
        help="Everyone else starts as “{example.levels[0]}”."
        bind:checked={edit.values.iAmAdmin}
      />
    {/if}
    {#if recipe.existingAccounts}
      <AccountsQuestion
        app={recipe.name}
        accounts={recipe.existingAccounts}
        people={getters}
        bind:values={edit.values}
      />
    {/if}
    {#if example.openPaths.length > 0}
      <div class="stack tight">
        <p>
          <strong>Open paths</strong>
          <small>
            The recipe opens these for phone apps and other programs. You can remove them
            afterwards.
          </small>
        </p>
        <OpenPathsWarning app={recipe.name} paths={example.openPaths} />
      </div>
    {/if}
    <MoreSettings>
      <ClientIdField derived={derivedId} bind:value={edit.values.clientId} />
      <Chips
        name="requiredRole"
        of="scopes"
        help={clientFields.requiredRole.help}
        suggestions={requirementsAmong(household.roles)}
        bind:values={edit.values.requiredRole}
      />
      {#if planned.value}
        {@const client = planned.value}
        {@const fields = shownFields.filter(
          (field) => !['', 'false'].includes(String(client[field])),
        )}
        <p class="help">The recipe sets these. You can change them afterwards.</p>
        <Changes changes={fields.map((field) => ({ field, after: client[field] }))} />
      {/if}
      <Tried {recipe} />
    </MoreSettings>
  </div>
</EditForm>
