// Starts a worker from the one script that the build makes of main.ts. A driver that crashes pays this for each crash.
import path from 'node:path';

// The build gives a program a `require` that runs bytecode.
require(path.join(__dirname, '..', '..', 'worker.js'));
