<script lang="ts">
  import TextField from '../../lib/forms/TextField.svelte';

  let { value = $bindable(), derived }: { value: string; derived: string } = $props();
</script>

<TextField
  name="clientId"
  help="What it calls itself to Latchkey. Empty is “{derived}”. It cannot be changed later."
  placeholder={derived}
  bind:value
/>
