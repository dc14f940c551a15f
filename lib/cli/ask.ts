import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';

/** Reads a line from the terminal. Null if the user ends the input or interrupts. A secret shows as asterisks. */
export function askOnTerminal(prompt: string, isSecret: boolean): Promise<string | null> {
  const { stdin, stderr } = process;
  const at = prompt.lastIndexOf('\n') + 1;
  const question = prompt.slice(at);
  const silent = new Writable({ write: (_chunk, _encoding, done) => done() });
  // The terminal stops echoing here, before anyone sees the question.
  const lines = createInterface({ input: stdin, output: isSecret ? silent : stderr, terminal: true, historySize: 0 });
  let shown = 0;
  const mask = (): void => {
    const change = lines.line.length - shown;
    stderr.write(change > 0 ? '*'.repeat(change) : '\b \b'.repeat(-change));
    shown += change;
  };
  stderr.write(isSecret ? prompt : prompt.slice(0, at));
  if (isSecret) stdin.on('keypress', mask);
  return new Promise((resolve) => {
    let answer: string | null = null;
    lines.on('SIGINT', () => lines.close());
    lines.on('close', () => {
      stdin.off('keypress', mask);
      if (isSecret || answer === null) stderr.write('\n');
      resolve(answer);
    });
    lines.question(question, (line) => {
      answer = line;
      shown = 0;
      lines.close();
    });
  });
}
