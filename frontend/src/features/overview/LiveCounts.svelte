<script lang="ts">
  import type { Live } from '../../lib/api';
  import { number } from '../../lib/format';

  let { live }: { live: Live } = $props();

  const counts = $derived([
    ['Browser sessions', live.sessions],
    ['Access tokens', live.accessTokens],
    ['Refresh tokens', live.refreshTokens],
  ] as const);
</script>

<section aria-label="Live now">
  <dl>
    {#each counts as [label, count] (label)}
      <div class="card">
        <dt class="help">{label} <span>live now</span></dt>
        <dd>{number(count)}</dd>
      </div>
    {/each}
  </dl>
</section>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: clamp(0.5rem, 1.5vw, 1.1rem);
  }
  .card {
    flex-direction: column-reverse;
    justify-content: start;
    gap: 0;
    padding: clamp(0.7rem, 1.2vw, 1rem) clamp(0.7rem, 3vw, 1.4rem);
  }
  dd {
    font-size: clamp(1.3rem, 4vw, 1.8rem);
    font-weight: 650;
    line-height: 1.25;
  }
  @media (max-width: 44rem) {
    span {
      display: none;
    }
  }
</style>
