<script lang="ts">
  import Switch from '../../lib/forms/Switch.svelte';

  let { checked = $bindable() }: { checked: boolean } = $props();
</script>

<Switch
  name="loginDisabled"
  help="Signs them out of every browser and app, and keeps them out. Nothing is deleted."
  bind:checked
/>
