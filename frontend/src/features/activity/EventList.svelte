<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import LogIn from '@lucide/svelte/icons/log-in';
  import Pencil from '@lucide/svelte/icons/pencil';
  import { longDay, number, timeOfDay } from '../../lib/format';
  import Card from '../../lib/ui/Card.svelte';
  import type { Change } from '../../lib/ui/Changes.svelte';
  import { fieldLabels, tickInWords, valueInWords } from '../../lib/words';
  import type { LogEvent } from './event';

  let { events }: { events: LogEvent[] } = $props();

  const looks = {
    signin: { Icon: LogIn, tone: 'good' },
    refusal: { Icon: Ban, tone: 'danger' },
    change: { Icon: Pencil, tone: 'plain' },
  };
  const days = $derived([...new Set(events.map(({ at }) => longDay(at)))]);

  /** A field's label or, for a switch, the way it went. */
  function changeInBrief({ field, after }: Change): string {
    const label = fieldLabels[field] ?? field;
    if (field === 'allowed') return tickInWords(after);
    if (['level', 'timeZone'].includes(field) && after) return `${label}: ${after}`;
    if (field === 'claims') return 'What they are called there';
    if (field === 'hours') return after ? `${label}: ${after}` : 'Hours removed';
    if (field === 'allowedUntil')
      return after ? `${label} ${valueInWords(field, after)}` : 'Extra time ended';
    if (typeof after !== 'boolean') return label;
    if (field.endsWith('Disabled')) return after ? 'Disabled' : 'Enabled';
    return `${label} turned ${after ? 'on' : 'off'}`;
  }

  function summary({ what, userName, clientName, actorName, detail, repeats }: LogEvent) {
    const isEdit = what.endsWith('_updated') || ['access_changed', 'time_zone_set'].includes(what);
    const changed = isEdit ? (detail.changes ?? []) : [];
    const parts = [
      userName,
      clientName,
      detail.device,
      changed.map(changeInBrief).join(', '),
      what === 'bad_request' && detail.description,
      actorName && `by ${actorName}`,
      repeats > 1 && `${number(repeats)} times`,
    ];
    return parts.filter(Boolean);
  }
</script>

{#each days as day (day)}
  <Card title={day} tight>
    <ul class="rows">
      {#each events.filter(({ at }) => longDay(at) === day) as event (event.id)}
        {@const { Icon, tone } = looks[event.kind]}
        <li>
          <span class="mark {tone}"><Icon size={17} /></span>
          <div class="grow">
            <a class="covers" href="/panel/activity/{event.id}">
              {#if event.kind === 'refusal'}<span class="unseen">Refused:</span>{/if}
              {event.title}
            </a>
            <small>
              {#each summary(event) as part, index (index)}{index > 0 ? ' · ' : ''}<bdi>
                  {part}
                </bdi>{/each}
            </small>
          </div>
          <time class="help" datetime={event.at}>{timeOfDay(event.at)}</time>
        </li>
      {/each}
    </ul>
  </Card>
{/each}

<style>
  a.covers {
    font-weight: 550;
  }
  time {
    align-self: start;
    padding-top: 0.15rem;
    font-size: 0.8125rem;
    white-space: nowrap;
  }
</style>
