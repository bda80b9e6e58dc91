<script lang="ts">
  import Page from '../lib/ui/Page.svelte';
</script>

<Page title="Nothing here" lead="The editor has no page at this address.">
  <p><a class="button" href="/panel/menu">Go to the overview</a></p>
</Page>
