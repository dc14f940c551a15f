// Smart HTTP on loopback. The server has a process of its own, because a Sandbox blocks this one while git runs.
import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';

const SCRIPT = fileURLToPath(import.meta.url);
export const PASSWORD = 'pw-7Hq2xK';
const LOGIN = `ada:${PASSWORD}`;

/** Serves the repositories in a sandbox's folder. `url` holds the credentials. */
export async function serveGit({ dir, env }) {
  const child = fork(SCRIPT, [dir], { env, execArgv: [] });
  const [port] = await once(child, 'message');
  const stop = async () => {
    if (child.kill()) await once(child, 'exit');
  };
  return { url: `http://${LOGIN}@127.0.0.1:${port}`, stop };
}

function answer(root, request, response) {
  const { headers, method, url } = request;
  if (headers.authorization !== `Basic ${btoa(LOGIN)}`) {
    response.writeHead(401, { 'WWW-Authenticate': 'Basic realm="git"' }).end();
    return;
  }
  const [path, query = ''] = url.split('?');
  const env = {
    ...process.env,
    GIT_PROJECT_ROOT: root,
    GIT_HTTP_EXPORT_ALL: '1',
    GIT_PROTOCOL: headers['git-protocol'],
    REMOTE_USER: 'ada',
    REQUEST_METHOD: method,
    PATH_INFO: path,
    QUERY_STRING: query,
    CONTENT_TYPE: headers['content-type'],
    HTTP_CONTENT_ENCODING: headers['content-encoding'],
  };
  const backend = spawn('git', ['http-backend'], { env, stdio: ['pipe', 'pipe', 'ignore'] });
  // The backend may answer without reading the request.
  request.pipe(backend.stdin).on('error', () => {});
  const chunks = [];
  backend.stdout.on('data', (chunk) => chunks.push(chunk));
  backend.on('close', () => {
    const output = Buffer.concat(chunks);
    const end = output.indexOf('\r\n\r\n');
    const lines = output.toString('latin1', 0, end).split('\r\n');
    const { Status = '200', ...fields } = Object.fromEntries(lines.map((line) => line.split(': ')));
    response.writeHead(Number.parseInt(Status), fields).end(output.subarray(end + 4));
  });
}

if (process.argv[1] === SCRIPT) {
  const server = createServer((request, response) => answer(process.argv[2], request, response));
  server.listen(0, '127.0.0.1', () => process.send(server.address().port));
  process.on('disconnect', () => process.exit());
}
