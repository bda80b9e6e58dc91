<!-- @component What the server makes of the way that this browser's request took. -->
<script lang="ts">
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import InContainer from './InContainer.svelte';
  import type { Finding } from './plan';

  interface Props {
    findings: Finding[];
    allWell: boolean;
    byLoopback: boolean;
  }

  let { findings, allWell, byLoopback }: Props = $props();
</script>

<Card
  title={allWell ? 'All is well' : 'What Latchkey sees'}
  help="Checked on this visit of yours. Reload the page to check again."
  tight
>
  {#each findings as { code, level, title, text, setting } (code)}
    <Notice {level}>
      <p><strong>{title}.</strong> {text}</p>
    </Notice>
    {#if setting}<Copyable label="Line for .env" text={setting} />{/if}
  {/each}
  {#if !byLoopback && findings.some(({ setting }) => setting)}<InContainer />{/if}
</Card>
