import { main } from './lib/project.js';
import { buildVsix } from './lib/vsix.js';

await main(async () => void (await buildVsix()));
