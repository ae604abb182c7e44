import { failureCodeOf, main } from './commands/main';
import { start } from './commands/start';

const argv = process.argv.slice(2);

void start(process, (host) => main(argv, host), failureCodeOf(argv));
