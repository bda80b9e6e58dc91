<script lang="ts">
  import { distance, moment } from '../format';

  let { at, otherwise = 'never' }: { at?: string; otherwise?: string } = $props();
</script>

{#if at}<time datetime={at} title={moment(at)}>{distance(at)}</time>{:else}{otherwise}{/if}
