<script lang="ts">
  import { wordsOf } from '../../lib/outcome';
  import { household, setTimeZone } from '../../lib/timeZone.svelte';

  let changing = $state(false);
  let problem = $state('');

  const zones = $derived(
    [...new Set([household.timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort(),
  );
  const inWords = (zone: string) => zone.replaceAll('_', ' ') || 'the server’s time zone';

  async function change({ currentTarget: menu }: { currentTarget: HTMLSelectElement }) {
    problem = await setTimeZone(menu.value).then(() => '', wordsOf);
    menu.value = household.timeZone;
  }
</script>

{#if changing}
  <label class="help">
    The whole household’s time zone. A change holds at once.
    <select class="input" value={household.timeZone} onchange={change} {@attach (m) => m.focus()}>
      {#each zones as zone (zone)}<option value={zone}>{inWords(zone)}</option>{/each}
    </select>
  </label>
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
{:else}
  <p class="row help">
    <span class="grow">By the clock in {inWords(household.timeZone)}.</span>
    <button type="button" class="button quiet" onclick={() => (changing = true)}>
      Change <span class="unseen">time zone</span>
    </button>
  </p>
{/if}

<style>
  p.row {
    margin-block: -0.6rem;
  }
  select {
    margin-top: 0.3rem;
    color: var(--text);
    font-size: 1rem;
  }
</style>
