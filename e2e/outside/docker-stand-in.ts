// Not Docker: the few answers from which Traefik's Docker provider learns of containers.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import path from 'node:path';
import { program } from '../support/index.ts';

/** Pastes each text into a service of a Compose file. Every service then seems to run on loopback. */
export function dockerStandIn(cwd: string, texts: Record<string, string>): RequestListener {
  const pasted = Object.entries(texts).map(
    ([name, text]) => `  ${name}:\n    image: ${name}\n${text.replace(/^(?=.)/gm, '    ')}`,
  );
  writeFileSync(path.join(cwd, 'compose.yaml'), `name: home\nservices:\n${pasted.join('')}`);
  const { services } = JSON.parse(
    execFileSync(program('compose-config'), { cwd, encoding: 'utf8' }),
  );

  const answers = {
    '/version': { ApiVersion: '1.44' },
    '/containers/json': Object.keys(services).map((Id) => ({ Id })),
  };
  for (const name of Object.keys(services)) {
    answers[`/containers/${name}/json`] = {
      Id: name,
      Name: name,
      State: { Running: true, Status: 'running' },
      Config: { Labels: services[name].labels },
      NetworkSettings: { Networks: { home: { IPAddress: '127.0.0.1' } } },
    };
  }
  return (request, answer) => {
    const asked = request.url!.replace(/^\/v[\d.]+|\?.*/g, '');
    answer.setHeader('Api-Version', '1.44').end(JSON.stringify(answers[asked]));
  };
}
