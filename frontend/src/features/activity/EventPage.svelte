<script lang="ts">
  import { get } from '../../lib/api';
  import { moment, network, number } from '../../lib/format';
  import { visit } from '../../lib/navigation.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Changes from '../../lib/ui/Changes.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import type { ExplainedEvent } from './event';
  import Refusal from './Refusal.svelte';

  const { id } = visit;
  const resource = new Resource(() => get<ExplainedEvent>(`/events/${id}`));

  /** What else was recorded, under labels such as "Tokens ended" for tokensEnded. */
  function extras({ detail, mismatch }: ExplainedEvent) {
    return Object.entries(detail)
      .filter(([key]) => key !== 'changes' && !(key === 'sent' && mismatch))
      .map(([key, value]) => ({
        label: key.charAt(0).toUpperCase() + key.slice(1).replace(/[A-Z]/g, ' $&').toLowerCase(),
        text: typeof value === 'boolean' ? (value ? 'yes' : 'no') : [value].flat().join(', '),
      }));
  }
</script>

{#snippet fact(label: string, text: string, path?: string)}
  {#if text}
    <div>
      <dt>{label}</dt>
      <dd>
        {#if path}<a href="/panel{path}">{text}</a>{:else}{text}{/if}
      </dd>
    </div>
  {/if}
{/snippet}

{#snippet record(label: string, name: string, exists: boolean, path: string)}
  {#if name}{@render fact(
      label,
      exists ? name : `${name} (deleted)`,
      exists ? path : undefined,
    )}{/if}
{/snippet}

<Loaded {resource}>
  {#snippet children(event)}
    <Page title={event.title} lead={moment(event.at)} back="/activity">
      <div class="stack narrow">
        <Refusal {event} reload={resource.reload} />
        {#if event.detail.changes}
          <Card title="What changed"><Changes changes={event.detail.changes} /></Card>
        {/if}
        <Card title="What was recorded" tight>
          <dl class="facts">
            {@render fact('Done by', event.actorName)}
            {@render record('Person', event.userName, event.userExists, `/users/${event.userId}`)}
            {@render record(
              'App',
              event.clientName,
              event.clientExists,
              `/clients/${event.clientId}`,
            )}
            {@render fact('From', network(event.address))}
            {@render fact('Times', event.repeats > 1 ? number(event.repeats) : '')}
            {#each extras(event) as { label, text } (label)}{@render fact(label, text)}{/each}
          </dl>
        </Card>
      </div>
    </Page>
  {/snippet}
</Loaded>
