<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import UserPlus from '@lucide/svelte/icons/user-plus';
  import { get, session } from '../../lib/api';
  import { counted, duration, moment, number } from '../../lib/format';
  import { attempt } from '../../lib/messages.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Facts from '../../lib/ui/Facts.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import AlertsCard from './AlertsCard.svelte';
  import AttentionList from './AttentionList.svelte';
  import BackupsCard from './BackupsCard.svelte';
  import Chart from './Chart.svelte';
  import Checklist from './Checklist.svelte';
  import HouseholdName from './HouseholdName.svelte';
  import LiveCounts from './LiveCounts.svelte';
  import { counters, labelled, lifetimes, type Act, type Overview } from './overview';

  const resource = new Resource(() => get<Overview>('/overview'));

  let todo = $state<HTMLElement>();
  let naming = $state(false);
  let acting = false;

  const act: Act = async (change) => {
    if (acting) return;
    acting = true;
    await attempt(change);
    await resource.reload();
    acting = false;
    // The button that was pressed is gone.
    todo?.focus({ preventScroll: true });
  };
</script>

<!-- A phone comes back to this page hours later, when someone says that they have asked. -->
<svelte:document onvisibilitychange={() => document.hidden || resource.reload()} />

<Loaded {resource}>
  {#snippet children(overview)}
    {@const needsAttention = overview.requests.length + overview.attention.length > 0}
    {@const starting = overview.checklist.some(({ done }) => !done)}
    <Page
      title="Overview"
      lead="{counted(overview.users, 'person')} and {counted(overview.clients, 'app')}."
    >
      {#snippet actions()}
        <button class="button quiet name" onclick={() => (naming = true)}>
          {#if overview.householdName}
            <span class="unseen">Rename</span> <bdi>{overview.householdName}</bdi>
          {:else}Name your household{/if}
          <Pencil size={16} />
        </button>
      {/snippet}
      {#if naming}
        <HouseholdName
          stored={overview.householdName}
          onsaved={resource.reload}
          onclose={() => (naming = false)}
        />
      {/if}
      <div class="buttons start">
        <a class="button primary" href="/panel/users/new"><UserPlus size={18} /> Invite someone</a>
        <a class="button" href="/panel/clients/new"><Plus size={18} /> Add an app</a>
      </div>
      <div class="stack todo" tabindex="-1" bind:this={todo}>
        {#if needsAttention}
          <AttentionList {overview} {act} reload={resource.reload} />
        {:else if !starting}
          <Notice level="good"><p>Nothing needs your attention.</p></Notice>
        {/if}
        {#if starting}<Checklist
            steps={overview.checklist}
            {act}
            onname={() => (naming = true)}
          />{/if}
      </div>
      <LiveCounts live={overview.live} />
      <Card title="The last 30 days"><Chart days={overview.days} /></Card>
      <div class="columns">
        <BackupsCard backups={overview.backups} />
        <AlertsCard alerts={overview.alerts} onarrived={resource.reload} />
      </div>
      <div class="columns">
        <Card title="Since the start" help="Started {moment(overview.startedAt)}." tight>
          <Facts facts={labelled(counters, overview.counters, number)} />
        </Card>
        <Card title="Lifetimes" help="How long each stays good." tight>
          <Facts facts={labelled(lifetimes, overview.lifetimes, duration)} />
        </Card>
        <Card title="Server" help="Set in the environment or in .env." field="server" tight>
          <Facts
            facts={{
              Issuer: session().site.issuer,
              Storage: overview.storage,
              'Grants turned off': overview.grantsOff.join(', ') || 'none',
            }}
          />
          <a class="button" href="/panel/address">Address and https</a>
          <a class="button" href="/panel/keys">Signing keys</a>
          <a class="button danger" href="/panel/sign-out-everyone">Sign everyone out</a>
        </Card>
      </div>
    </Page>
  {/snippet}
</Loaded>

<style>
  .name {
    max-width: 58%;
    margin-right: -0.65rem;
    font-size: 0.875rem;
    text-align: right;
  }
  .name bdi {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .start {
    max-width: 26rem;
  }
  .start > .button {
    padding-inline: 0.6rem;
  }
  .todo {
    outline: none;
  }
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr));
    gap: 1.1rem;
  }
</style>
