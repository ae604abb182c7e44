#!/usr/bin/env node
import { main } from './commands/main';
import { hostOf } from './host';

void main(process.argv.slice(2), hostOf(process)).then((exitCode) => (process.exitCode = exitCode));
