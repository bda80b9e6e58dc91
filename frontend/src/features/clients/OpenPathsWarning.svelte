<!-- @component Stands wherever open paths are set, or about to be. -->
<script lang="ts">
  import Notice from '../../lib/ui/Notice.svelte';

  /** `paths` is left out where they are listed already. */
  let { app, paths = [] }: { app: string; paths?: string[] } = $props();
</script>

<div role="note" aria-label="Paths that need no sign-in">
  <Notice level="warning">
    <p>
      <strong>Anyone can reach these paths without signing in.</strong>
      {app} must guard them itself, with a password or key of its own.
    </p>
    {#if paths.length > 0}
      <ul class="row wrap">
        {#each paths as path (path)}<li><code>{path}</code></li>{/each}
      </ul>
    {/if}
  </Notice>
</div>

<style>
  ul {
    gap: 0.1rem 1rem;
  }
</style>
