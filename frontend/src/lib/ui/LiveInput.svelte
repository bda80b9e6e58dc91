<!-- @component An address outside any form: it is not saved, and only fills in what is shown. -->
<script lang="ts">
  interface Props {
    label: string;
    help: string;
    placeholder?: string;
    value: string;
  }
  let { label, help, placeholder, value = $bindable() }: Props = $props();
  const id = $props.id();
</script>

<div>
  <label for={id}>{label}</label>
  <p class="help" id="{id}-help">{help}</p>
  <input
    {id}
    class="input"
    inputmode="url"
    autocapitalize="none"
    spellcheck="false"
    aria-describedby="{id}-help"
    {placeholder}
    bind:value
  />
</div>

<style>
  label {
    font-weight: 600;
  }
  input {
    margin-top: 0.4rem;
  }
</style>
