import { runStep } from './commands/step';
import { hostOf } from './host';

void runStep(hostOf(process)).then((exitCode) => (process.exitCode = exitCode));
