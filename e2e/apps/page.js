/** Makes text safe inside an HTML element. */
export const escape = (text) =>
  String(text).replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);

/** A whole page around `body`, which is HTML. */
export const page = (title, body) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escape(title)}</title>
<h1>${escape(title)}</h1>
${body}`;
