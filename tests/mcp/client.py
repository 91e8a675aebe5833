"""Makes a list of requests with the official Python client, and prints what came of each."""

import json
import os
import sys

import anyio

from mcp import Client, StdioServerParameters


async def main(server, is_latest, requests):
    if not isinstance(server, str):
        server = StdioServerParameters(command=server[0], args=server[1:], env=dict(os.environ))
    async with Client(server, mode="auto" if is_latest else "legacy") as client:
        assert (client.protocol_version == "2026-07-28") == is_latest, client.protocol_version
        methods = {
            "listTools": lambda _: client.list_tools(),
            "callTool": lambda given: client.call_tool(given["name"], given["arguments"]),
            "listResources": lambda _: client.list_resources(),
            "listResourceTemplates": lambda _: client.list_resource_templates(),
            "readResource": lambda given: client.read_resource(given["uri"]),
            "listPrompts": lambda _: client.list_prompts(),
            "getPrompt": lambda given: client.get_prompt(given["name"], given["arguments"]),
        }
        results = [await methods[method](given) for method, given in requests]
    dumped = [each.model_dump(mode="json", by_alias=True, exclude_none=True) for each in results]
    print(json.dumps({"results": dumped}))


plan = json.loads(sys.argv[1])
anyio.run(main, plan["server"], plan["isLatest"], plan["requests"])
