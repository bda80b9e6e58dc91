<script lang="ts">
  interface Props {
    label: string;
    value: string;
    oninput: () => void;
  }
  let { label, value = $bindable(), oninput }: Props = $props();
</script>

<input
  class="input"
  type="search"
  aria-label={label}
  placeholder={label}
  autocapitalize="none"
  spellcheck="false"
  bind:value
  {oninput}
  onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
/>
