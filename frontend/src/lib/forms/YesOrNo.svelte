<!-- @component A question with two answers, above whatever follows from the one that is chosen. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    name: string;
    question: string;
    no: string;
    yes: string;
    value: boolean;
    children: Snippet;
  }
  let { name, question, no, yes, value = $bindable(), children }: Props = $props();
</script>

<fieldset class="stack" data-field={name}>
  <legend>{question}</legend>
  <div>
    <label class="row"><input type="radio" {name} value={false} bind:group={value} /> {no}</label>
    <label class="row"><input type="radio" {name} value={true} bind:group={value} /> {yes}</label>
  </div>
  {@render children()}
</fieldset>

<style>
  fieldset {
    gap: 0.25rem;
  }
  legend {
    font-weight: 600;
  }
  label {
    gap: 0.7rem;
    min-height: var(--target);
    cursor: pointer;
  }
  input {
    flex: none;
    width: 1.35rem;
    height: 1.35rem;
    margin: 0;
    accent-color: var(--accent);
  }
</style>
