<script lang="ts">
  import Card from '../../lib/ui/Card.svelte';
  import { recipes } from './apps';
</script>

<Card
  title="Start from a recipe"
  help="Type the app’s address, and get its settings ready to paste."
>
  <ul class="row wrap">
    {#each recipes as { id, name, description } (id)}
      <li><a class="button" href="/panel/clients/recipes/{id}" title={description}>{name}</a></li>
    {/each}
  </ul>
</Card>

<style>
  ul {
    gap: 0.4rem;
  }
  .button {
    padding-inline: 0.75rem;
    font-weight: 400;
  }
</style>
