<script lang="ts">
  import { get, session } from '../../lib/api';
  import { counted, duration, moment, number } from '../../lib/format';
  import { Resource } from '../../lib/resource.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Facts from '../../lib/ui/Facts.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import AttentionList from './AttentionList.svelte';
  import Chart from './Chart.svelte';
  import LiveCounts from './LiveCounts.svelte';
  import { counters, labelled, lifetimes, type Overview } from './overview';

  const resource = new Resource(() => get<Overview>('/overview'));
</script>

<Loaded {resource}>
  {#snippet children(overview)}
    <Page
      title="Overview"
      lead="{counted(overview.users, 'user')} and {counted(overview.clients, 'client')}."
    >
      <AttentionList {overview} />
      <LiveCounts live={overview.live} />
      <Card title="The last 30 days"><Chart days={overview.days} /></Card>
      <div class="thirds">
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
          <a class="button" href="/panel/keys">Signing keys</a>
          <a class="button danger" href="/panel/sign-out-everyone">Sign everyone out</a>
        </Card>
      </div>
    </Page>
  {/snippet}
</Loaded>

<style>
  .thirds {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr));
    gap: 1.1rem;
  }
</style>
