import { createHash } from 'node:crypto';

/** Made at run time, so that no scanner finds a credential in this repository. */
export function fakeSecret(prefix: string, length = 36) {
  const random = createHash('sha512').update(prefix).digest('base64').replace(/\W/g, '');
  return prefix + random.repeat(2).slice(0, length);
}
