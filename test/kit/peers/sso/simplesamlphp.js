import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createCertificate } from './certificate.js';

const webRoot = '/usr/share/simplesamlphp/www';

/**
 * Debian's SimpleSAMLphp as an identity provider. `users` maps "name:password" to attributes, and
 * `hosted` has further settings of the provider.
 */
export async function startSimpleSamlPhp(users, hosted) {
  const folder = await mkdtemp(join(tmpdir(), 'postern-simplesamlphp-'));
  const write = (name, content) => writeFile(join(folder, name), content);
  const writePhp = (name, variable, value) =>
    write(
      name,
      `<?php ${variable} = json_decode(<<<'JSON'\n${JSON.stringify(value)}\nJSON, true);`,
    );

  const php = spawn('php', ['-d', 'display_errors=0', '-S', '127.0.0.1:0', '-t', webRoot], {
    env: { PATH: process.env.PATH, SIMPLESAMLPHP_CONFIG_DIR: folder },
    stdio: ['ignore', 'ignore', 'pipe'],
  });

  const origin = await new Promise((resolve, reject) => {
    php.once('error', reject).once('exit', () => reject(new Error('php did not start')));
    php.stderr.on('data', (line) => {
      const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
      if (url) resolve(url);
    });
  });

  const { certificate, privateKey } = await createCertificate();
  await write('idp.crt', certificate);
  await write('idp.key', privateKey);
  await mkdir(join(folder, 'sessions'));

  await writePhp('config.php', '$config', {
    baseurlpath: `${origin}/`,
    certdir: folder,
    tempdir: folder,
    metadatadir: folder,
    secretsalt: 'only-for-tests',
    'auth.adminpassword': 'only-for-tests',
    timezone: 'UTC',
    showerrors: true,
    'admin.checkforupdates': false,
    'logging.handler': 'errorlog',
    'enable.saml20-idp': true,
    'module.enable': { exampleauth: true, core: true, saml: true },
    'session.cookie.secure': false,
    'session.phpsession.savepath': join(folder, 'sessions'),
    'metadata.sources': [{ type: 'flatfile' }],
  });
  await writePhp('authsources.php', '$config', { people: { 0: 'exampleauth:UserPass', ...users } });
  await writePhp('saml20-idp-hosted.php', '$metadata', {
    [`${origin}/idp`]: {
      host: '__DEFAULT__',
      privatekey: 'idp.key',
      certificate: 'idp.crt',
      auth: 'people',
      ...hosted,
    },
  });

  return {
    origin,
    metadata: await (await fetch(`${origin}/saml2/idp/metadata.php`)).text(),

    /** SimpleSAMLphp's own parser reads the service provider's metadata. */
    async trust(metadata) {
      await write('sp.xml', metadata);
      await write(
        'saml20-sp-remote.php',
        `<?php $sp = \\SimpleSAML\\Metadata\\SAMLParser::parseFile(__DIR__ . '/sp.xml');
        $metadata[$sp->getEntityId()] = $sp->getMetadata20SP();`,
      );
    },

    async stop() {
      php.kill();
      await once(php, 'exit');
      await rm(folder, { recursive: true });
    },
  };
}

export async function logInToSimpleSaml(page, name) {
  // Its page focuses the username as it finishes loading, which could send the password there.
  await page.waitForSelector('[name=username]');
  await page.waitForLoadState();

  await page.fill('[name=username]', name);
  await page.fill('[name=password]', 'secret');
  await page.press('[name=password]', 'Enter');
}
