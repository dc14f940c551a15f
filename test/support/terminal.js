import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Runs a shell line on a terminal, through util-linux's `script`. Each answer is typed once its pattern has been shown. */
export async function onTerminal({ dir, env }, line, answers = []) {
  const child = spawn('script', ['-qec', line, '/dev/null'], { cwd: dir, env, timeout: 60_000 });
  const waiting = [...answers];
  let [shown, seen] = ['', 0];
  child.stdout.setEncoding('utf8').on('data', (text) => {
    shown += text;
    if (!waiting[0]?.[0].test(shown.slice(seen))) return;
    seen = shown.length;
    child.stdin.write(waiting.shift()[1]);
  });
  const [status] = await once(child, 'close');
  return { status, shown };
}
