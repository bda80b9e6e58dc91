// The second half of a double tap must not act on whatever has come under the finger: the next row of a list, or a
// button of a dialog that has just opened. So for a moment, a shield that base.css draws covers the place of the tap.

const shieldMs = 500;
/** How long after a tap the server's answer may still take the control away. */
const watchMs = 10_000;

const controls = 'button, a, label, input[type="checkbox"]';
/** These change the page at once. A tick or a toggle stays where it is, unless a filter takes its row away. */
const acting = 'button:not([aria-pressed]), a';

let lowering: ReturnType<typeof setTimeout> | undefined;
let stopWatching: (() => void) | undefined;

function raiseShield({ clientX, clientY }: MouseEvent) {
  const root = document.documentElement;
  root.style.setProperty('--tap-x', `${clientX}px`);
  root.style.setProperty('--tap-y', `${clientY}px`);
  root.classList.add('tapped');
  clearTimeout(lowering);
  lowering = setTimeout(() => root.classList.remove('tapped'), shieldMs);
}

/** Calls back when the control is removed, or is given to another row. Returns what stops the watch. */
function watch(control: Element, ongone: () => void) {
  const name = control.textContent;
  const observer = new MutationObserver(() => {
    if (control.isConnected && control.textContent === name) return;
    observer.disconnect();
    ongone();
  });
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  setTimeout(() => observer.disconnect(), watchMs);
  return () => observer.disconnect();
}

function onclick(event: MouseEvent) {
  const control = event.target instanceof Element ? event.target.closest(controls) : null;
  const byKeyboard = event.detail === 0;
  if (!control || byKeyboard) return;
  if (control.matches(acting)) raiseShield(event);
  stopWatching?.();
  stopWatching = watch(control, () => raiseShield(event));
}

/** Enter that is held down counts once. Its repeats would act on whatever has got the focus since. */
function onkeydown(event: KeyboardEvent) {
  if (event.key !== 'Enter' || !event.repeat || event.target instanceof HTMLTextAreaElement) return;
  event.preventDefault();
  event.stopPropagation();
}

export function guardAgainstDoubleTaps() {
  document.addEventListener('click', onclick, { capture: true });
  document.addEventListener('keydown', onkeydown, { capture: true });
}
