<!-- @component A list of short texts. What is typed counts at once, so nothing is lost by not pressing Enter. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick, untrack } from 'svelte';
  import { on } from 'svelte/events';
  import { scopeMeaning } from '../words';
  import Notice from '../ui/Notice.svelte';
  import { doubtAbout, type Doubt } from './doubts';
  import Field, { type FieldProps } from './Field.svelte';
  import { focusField } from './focus';
  import { same } from './merge';
  import { splitPaths, splitScopes, splitURIs } from './split';

  type Props = FieldProps & {
    values: string[];
    of: 'scopes' | 'URIs' | 'paths';
    suggestions: string[];
    /** How many suggestions show at once. */
    most?: number;
  };
  let { values = $bindable(), of, suggestions, most = 6, ...field }: Props = $props();

  const placeholders = {
    scopes: 'Type or paste to add',
    URIs: 'Type or paste addresses',
    paths: 'Type a path, such as /api/',
  };
  const areAddresses = $derived(of !== 'scopes');
  let chips = $state.raw<string[]>([]);
  let text = $state('');
  let input = $state<HTMLInputElement>();

  let confirmed = $state.raw(untrack(() => [...values]));

  const split = (typed: string) =>
    ({ scopes: splitScopes, URIs: splitURIs, paths: splitPaths })[of](typed, suggestions);
  const all = () => [...new Set([...chips, ...split(text)])];
  const offered = $derived(
    suggestions
      .filter((item) => !chips.includes(item) && item !== text)
      .filter((item) => item.toLowerCase().includes(text.trim().toLowerCase()))
      .slice(0, most),
  );

  const doubt = $derived.by(() => {
    if (areAddresses) return undefined;
    const earlier = (index: number) => [...suggestions, ...confirmed, ...chips.slice(0, index)];
    return chips.map((chip, index) => doubtAbout(chip, earlier(index))).find(Boolean);
  });

  function set(newChips: string[], newText: string) {
    [chips, text] = [[...new Set(newChips)], newText];
    values = all();
  }

  const settle = () => set(all(), '');

  $effect.pre(() => {
    if (!same(values, untrack(all))) [chips, text] = [[...values], ''];
  });
  $effect(() => (input?.form ? on(input.form, 'submit', submit, { capture: true }) : undefined));

  /** Nothing is saved while a question is open. */
  async function submit(event: SubmitEvent) {
    settle();
    if (!doubt) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    await tick();
    focusField(field.name, input?.form ?? undefined);
  }

  function answer({ entry }: Doubt, entries: string[], event: MouseEvent) {
    if (entries.includes(entry)) confirmed = [...confirmed, entry];
    set(
      chips.flatMap((chip) => (chip === entry ? entries : [chip])),
      text,
    );
    keepFocus(event);
  }

  function type(typed: string) {
    const finished = areAddresses ? /\s$/ : /,$/;
    if (finished.test(typed)) set([...chips, ...split(typed)], '');
    else set(chips, typed);
  }

  // An input would run pasted lines together.
  function paste(event: ClipboardEvent) {
    const pasted = split(event.clipboardData?.getData('text') ?? '');
    if (pasted.length < 2) return;
    event.preventDefault();
    set([...all(), ...pasted], '');
  }

  function enter(event: KeyboardEvent) {
    if (event.key !== 'Enter' || text === '') return;
    event.preventDefault();
    settle();
  }

  // The button that was pressed is gone. A finger needs no focus, nor the keyboard that comes with it.
  function keepFocus(event: MouseEvent) {
    if (event.detail === 0) input?.focus();
  }

  function remove(item: string, event: MouseEvent) {
    const others = chips.filter((chip) => chip !== item);
    set(others, text);
    keepFocus(event);
  }

  function mend(item: string) {
    const others = all().filter((chip) => chip !== item);
    set(others, item);
    input?.focus();
  }

  function take(item: string, event: MouseEvent) {
    set([...chips, item], '');
    keepFocus(event);
  }
</script>

{#snippet words(item: string)}
  <span>
    <code>{item}</code>
    {#if scopeMeaning(item)}<small>{scopeMeaning(item)}</small>{/if}
  </span>
{/snippet}

<Field {...field}>
  {#snippet children(ties)}
    {#if chips.length > 0}
      <ul>
        {#each chips as item (item)}
          <li class="chip">
            {@render words(item)}
            {#if areAddresses}<button type="button" onclick={() => mend(item)}>
                <Pencil size={15} /><span class="unseen">Edit {item}</span>
              </button>{/if}
            <button type="button" onclick={(event) => remove(item, event)}>
              <X size={16} /><span class="unseen">Remove {item}</span>
            </button>
          </li>
        {/each}
      </ul>
    {/if}
    <input
      class="input"
      placeholder={placeholders[of]}
      inputmode={areAddresses ? 'url' : 'text'}
      enterkeyhint="enter"
      autocomplete="off"
      autocapitalize="none"
      spellcheck="false"
      {...ties}
      bind:this={input}
      bind:value={() => text, type}
      onpaste={paste}
      onkeydown={enter}
    />
    {#if doubt}
      <Notice level="warning" alert>
        <p>{doubt.question}</p>
        <div class="buttons">
          {#each doubt.answers as { label, entries }, index (index)}
            <button type="button" class="button" onclick={(event) => answer(doubt, entries, event)}>
              {label}
            </button>
          {/each}
        </div>
      </Notice>
    {:else if offered.length > 0}
      <ul>
        {#each offered as item (item)}
          <li>
            <button type="button" class="chip offer" onclick={(event) => take(item, event)}>
              <Plus size={15} /><span class="unseen">Add</span>
              {@render words(item)}
            </button>
          </li>
        {/each}
      </ul>
    {/if}
  {/snippet}
</Field>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.4rem;
  }
  .chip {
    display: flex;
    align-items: center;
    min-height: 2.5rem;
    padding: 0 0 0 0.7rem;
    border-radius: var(--radius);
    background: var(--accent-soft);
    line-height: 1.2;
    text-align: left;
  }
  .chip > span {
    padding-block: 0.25rem;
  }
  small {
    font-size: 0.75rem;
  }
  .chip button {
    display: grid;
    flex: none;
    place-items: center;
    align-self: stretch;
    width: 2.5rem;
    padding: 0;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--muted);
  }
  .chip button:hover {
    color: var(--text);
  }
  .offer {
    gap: 0.35rem;
    padding: 0 0.7rem 0 0.5rem;
    border: 1px dashed var(--field-line);
    background: none;
    color: var(--muted);
  }
  .offer:hover {
    background: var(--sunken);
  }
</style>
