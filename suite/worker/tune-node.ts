// Node 20 spends more time optimising a worker's code than that saves, and takes it from the other workers' cores.
// With this budget it optimises only the hottest functions. Later versions have no such flag.
import { setFlagsFromString } from 'node:v8';

if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=1000000');
