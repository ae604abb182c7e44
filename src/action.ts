import { start } from './commands/start';
import { runStep } from './commands/step';

void start(process, runStep);
