import { expect, test } from '@playwright/test';
import { freeClientId } from '../../frontend/src/features/clients/clientId.js';
import {
  baseAddress,
  InputError,
  isLoopback,
} from '../../frontend/src/features/snippets/address.js';

test.describe('addresses', () => {
  test('are accepted as people type them', () => {
    const cases = {
      ' Photos.Example.com/ ': 'https://photos.example.com',
      'example.com/grafana//': 'https://example.com/grafana',
      'nas.lan:2283': 'http://nas.lan:2283',
      '192.168.1.20': 'http://192.168.1.20',
      '192.168.1.20:8006': 'https://192.168.1.20:8006',
      'photos.localhost': 'http://photos.localhost',
      '[::1]:3000': 'http://[::1]:3000',
      'HTTPS://example.com:443': 'https://example.com',
      'http://example.com': 'http://example.com',
      'bücher.example': 'https://xn--bcher-kva.example',
    };
    for (const [typed, address] of Object.entries(cases)) expect(baseAddress(typed)).toBe(address);
  });

  test('are refused with the cause when a file could not hold them', () => {
    const cases = {
      '': 'missing',
      'a.example\nb.example': 'line breaks',
      'ftp://a.example': 'https://',
      'https:/a.example': 'should look like',
      'http//a.example': 'should look like',
      'a.example:99999': 'should look like',
      'anna:pw@a.example': 'password',
      'a.example/?x=1': '"?"',
      'a.example/#/home': '"#"',
      'a;b.example': 'host name',
      '$host.example': 'host name',
      "a.example/it's": 'path',
    };
    for (const [typed, cause] of Object.entries(cases)) {
      expect(() => baseAddress(typed), typed).toThrow(InputError);
      expect(() => baseAddress(typed), typed).toThrow(cause);
    }
  });
});

test('an issuer that leads to the machine that uses it is recognised, however it is written', () => {
  const local = [
    'localhost:3500',
    'LOCALHOST.',
    'auth.localhost',
    '127.0.0.1',
    '127.8.9.1:80',
    '0.0.0.0',
    '[::1]:3500',
    '[::]',
    '[::ffff:127.0.0.1]',
  ];
  const others = [
    'auth.example',
    'localhost.example',
    'notlocalhost',
    '127.example',
    '192.168.1.2',
    '[fd00::1]',
  ];
  expect([...local, ...others].filter((host) => isLoopback(`http://${host}`))).toEqual(local);
});

test('a client ID is derived from any name, and is free', () => {
  const cases = {
    'Zoë’s TV': 'zoes-tv',
    ' Paperless-ngx ': 'paperless-ngx',
    Photos: 'photos-3',
    عکس‌ها: 'app',
    ['a'.repeat(33) + ' b'.repeat(15)]: 'a'.repeat(33),
  };
  for (const [name, id] of Object.entries(cases)) {
    expect(freeClientId(name, ['Photos', 'photos-2'])).toBe(id);
  }
});
