import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, phone, program, signIn } from '../../../apps/index.ts';
import { disable, field, follow, openEditor } from '../editor.ts';
import { anna, password, press } from '../household.ts';
import { allowedGuesses, behind } from '../two-sites.ts';

/** The status of the last answer that curl gets. */
async function curl(url: string, ...options: string[]) {
  const quiet = ['-q', '-sS', '--noproxy', '*', '-o', '/dev/null', '-w', '%{http_code}'];
  const { stdout } = await promisify(execFile)(program('curl'), [...quiet, ...options, url]);
  return Number(stdout);
}

export function appPasswordStory(proxy) {
  const test = behind(proxy);

  test(`an app password opens one site behind ${proxy.name}, and never reaches the app`, async ({
    page: admin,
    newPage,
    home: { latchkey, notes, wiki, seen },
  }) => {
    const page = await newPage(phone);
    await page.goto(latchkey.url);
    await signIn(page, 'anna', password);
    await follow(page, 'Add an app password');
    await field(page, 'Site').selectOption('Notes');
    await field(page, 'Name').fill('Files on my phone');
    await press(page, 'Make the password');
    const made = await page.getByRole('definition').last().innerText();
    const login = ['--user', `anna:${made}`];

    // --anyauth sends the password only once it is asked for.
    expect(await curl(`${notes}/feed`, '--anyauth', ...login)).toBe(200);
    const webDAV = ['OPTIONS', 'PROPFIND', 'MKCOL', 'PUT', 'MOVE', 'LOCK', 'DELETE'];
    for (const method of webDAV) {
      const request = ['--anyauth', '--request', method, '--data', '<a/>'];
      expect(await curl(`${notes}/files/`, ...request, ...login), method).toBe(200);
    }
    expect(await curl(`${notes}/api/open`, ...login)).toBe(200);
    expect(seen.map(({ method }) => method)).toEqual(['GET', ...webDAV, 'GET']);
    expect(seen.filter(({ body }) => body === '<a/>')).toHaveLength(webDAV.length);
    for (const { headers } of seen.splice(0)) {
      expect(headers['remote-user']).toBe('anna');
      expect(headers).not.toHaveProperty('authorization');
    }

    expect(await curl(wiki, ...login)).toBe(401);
    expect(await curl(notes, '--user', `anna:${password}`)).toBe(401);
    const guess = (n: number) => curl(notes, '--user', `olivia:guess ${n}`);
    for (let i = 0; i < allowedGuesses; i++) expect(await guess(i)).toBe(401);
    expect(await guess(allowedGuesses)).toBe(403);
    expect(await curl(notes, ...login)).toBe(200);
    expect(seen.splice(0)).toHaveLength(1);

    await openEditor(admin, latchkey);
    await disable(admin, 'People', anna.name);
    expect(await curl(notes, ...login)).toBe(401);
    expect(seen).toEqual([]);
    expect(await curl(`${notes}/api/open`, ...login)).toBe(200);
    expect(seen[0].headers).not.toHaveProperty('authorization');
    expect(seen[0].headers).not.toHaveProperty('remote-user');
  });
}
