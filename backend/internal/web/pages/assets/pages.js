// Small comforts; every page works without them. It is served as written, so its types stand in comments.

/** @param {string} selector */
const all = (selector) =>
  [...document.querySelectorAll(selector)].filter((one) => one instanceof HTMLElement);

for (const button of all('[data-reveal]')) {
  const input = document.getElementById(button.dataset.reveal ?? '');
  const word = button.firstElementChild;
  if (!(input instanceof HTMLInputElement) || !word) continue;
  /** @param {boolean} shown */
  const reveal = (shown) => {
    input.type = shown ? 'text' : 'password';
    word.textContent = (shown ? button.dataset.hide : button.dataset.show) ?? '';
  };
  button.hidden = false;
  button.addEventListener('click', () => reveal(input.type === 'password'));
  // A browser would remember a text field's content among its suggestions.
  input.form?.addEventListener('submit', () => reveal(false));
}

// The page ticked "Stay signed in" for the user who is signed in. Someone else must choose for themself.
for (const tickedFor of all('[name="rememberfor"]')) {
  const username = document.getElementById('username');
  const remember = document.querySelector('[name="remember"]');
  if (!(username instanceof HTMLInputElement) || !(remember instanceof HTMLInputElement)) continue;
  const own = tickedFor.dataset.username?.toLowerCase() ?? '';
  username.addEventListener('input', () => {
    if (!tickedFor.isConnected || own.startsWith(username.value.trim().toLowerCase())) return;
    remember.checked = false;
    tickedFor.remove();
  });
  remember.addEventListener('change', () => tickedFor.remove());
}

// Browsers have a clipboard on https only. Elsewhere a tap selects the text.
for (const button of navigator.clipboard ? all('[data-copy]') : []) {
  button.hidden = false;
  button.addEventListener('click', async () => {
    const text = document.getElementById(button.dataset.copy ?? '')?.textContent ?? '';
    await navigator.clipboard.writeText(text);
    button.textContent = button.dataset.copied ?? '';
  });
}

// A second tap would drop the first answer, and with it the cookie from a link or code that works once.
let lastSent = -Infinity;
addEventListener('pageshow', () => (lastSent = -Infinity));
addEventListener('submit', (event) => {
  if (event.timeStamp - lastSent < 3000) event.preventDefault();
  else lastSent = event.timeStamp;
});

const { address } = document.body.dataset;
if (address) history.replaceState(null, '', address);

for (const form of all('form[data-send]')) if (form instanceof HTMLFormElement) form.submit();

/**
 * Sends the form once the other device has answered, or the code has expired.
 * @param {HTMLFormElement} form
 */
async function awaitAnswer(form) {
  const answer = await fetch(form.dataset.await ?? '').catch(() => null);
  if (answer?.status === 200) form.querySelector('button')?.click();
  else setTimeout(awaitAnswer, 1500, form);
}

for (const form of all('form[data-await]'))
  if (form instanceof HTMLFormElement) void awaitAnswer(form);
