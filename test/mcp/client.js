import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import * as assert from 'uvu/assert';

/** Runs some work against `git katz mcp`. Having listed the tools, the client checks each result against its schema. */
export async function withServer(user, flags, work) {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(
    new StdioClientTransport({ command: 'git', args: ['katz', 'mcp', ...flags], cwd: user.dir, env: user.env }),
  );
  const call = async (name, input, isError) => {
    const result = await client.callTool({ name, arguments: input });
    assert.is(result.isError, isError, `${name}: ${result.content[0].text}`);
    assert.equal(JSON.parse(result.content[0].text), result.structuredContent);
    return result.structuredContent;
  };
  try {
    const { tools } = await client.listTools();
    const ok = (name, input = {}) => call(name, input, false);
    await work({ client, tools, ok, refusal: async (name, input = {}) => (await call(name, input, true)).error.code });
  } finally {
    await client.close();
  }
}
