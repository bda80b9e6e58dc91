<script lang="ts">
  let { facts }: { facts: Record<string, string> } = $props();
</script>

<dl class="facts">
  {#each Object.entries(facts) as [name, value] (name)}
    <div>
      <dt>{name}</dt>
      <dd>{value}</dd>
    </div>
  {/each}
</dl>
