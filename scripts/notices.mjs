// The licences of the bundled libraries ask that their text go with every copy.
import fs from 'node:fs';
import path from 'node:path';

/** `inputs` are the files that went into the bundles, from `root` and with forward slashes. */
export function noticesFor(root, inputs) {
  const folders = new Set(
    inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const notices = new Set([...folders].map((folder) => noticeOf(path.join(root, folder))));
  return ['Atmost includes these libraries.\n', ...[...notices].sort()].join(`\n${'-'.repeat(80)}\n`);
}

function noticeOf(folder) {
  const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8');
  const { name, version, license } = JSON.parse(read('package.json'));
  const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  return `${name} ${version} (${license})\n\n${read(file).trim()}\n`;
}
