<!-- @component The rows of those who asked for an app, or for more time, each with its three answers. -->
<script lang="ts">
  import Hand from '@lucide/svelte/icons/hand';
  import { send } from '../../lib/api';
  import { tell } from '../../lib/messages.svelte';
  import { visit } from '../../lib/navigation.svelte';
  import Time from '../../lib/ui/Time.svelte';
  import type { AccessRequest, Act } from './overview';

  interface Props {
    requests: AccessRequest[];
    act: Act;
    reload: () => Promise<void>;
  }
  let { requests, act, reload }: Props = $props();

  const answers = { always: 'Always', hour: 'For an hour', no: 'No' };

  const isForTime = ({ denial }: AccessRequest) => denial === 'outside_hours';

  function answer(request: AccessRequest, answer: string) {
    const { userId, userName, clientId, clientName, askedAt, denial } = request;
    const outcomes: Record<string, string> = {
      always: `${userName} can use ${clientName}${isForTime(request) ? ' at any time from now on' : ''}.`,
      hour: `${userName} can use ${clientName} for an hour.`,
    };
    const path = `/requests/${userId}/${clientId}`;
    const view = visit.count;
    return act(async () => {
      const undo = await send<object>('POST', path, { answer, askedAt, denial });
      if (visit.count !== view) return;
      tell(outcomes[answer] ?? `You said no to ${userName}.`, () =>
        send('PUT', path, undo).finally(reload),
      );
    });
  }
</script>

{#each requests as request (request.userId + request.clientId + request.askedAt)}
  {@const { userName, clientName, askedAt, stopsOnTime } = request}
  {@const forTime = isForTime(request)}
  {@const asks = `${userName} asks for ${forTime ? 'more time at ' : ''}${clientName}`}
  <li>
    <span class="mark info"><Hand size={18} /></span>
    <div class="grow">
      <strong>{asks}</strong>
      <small>
        Asked <Time at={askedAt} />.
        {#if forTime}“Always” lifts their hours there for good.{/if}
        {#if !stopsOnTime}{clientName} cannot be made to stop after the hour.{/if}
      </small>
    </div>
    <div class="buttons" role="group" aria-label={asks}>
      {#each Object.entries(answers) as [name, label] (name)}
        <button class="button" onclick={() => answer(request, name)}>{label}</button>
      {/each}
    </div>
  </li>
{/each}

<style>
  li {
    flex-wrap: wrap;
  }
  .buttons {
    flex-basis: 100%;
  }
  .button {
    padding-inline: clamp(0.5rem, 2vw, 1rem);
  }
  @media (min-width: 44rem) {
    .buttons {
      flex-basis: auto;
    }
  }
</style>
