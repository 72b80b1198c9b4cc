#!/usr/bin/env python3
"""A whole adapter: it reads one request a line and writes one reply a line."""

import json
import sys
from typing import Any

from converter import json_to_xml, xml_to_json  # Stands for your processor.

HELLO = {
    "protocol": 1,
    "name": "example",
    "version": "1.0",
    "ops": ["json-to-xml", "xml-to-json"],
    "features": ["json.xforms2"],
}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    try:
        match request["op"]:
            case "hello":
                return {"ok": HELLO}
            case "json-to-xml":
                return {"ok": {"xml": json_to_xml(request["json"])}}
            case "xml-to-json":
                return {"ok": {"json": xml_to_json(request["xml"])}}
            case op:
                return {"unsupported": f"the op {op}"}
    except (ValueError, SyntaxError) as refusal:  # How this processor refuses its input.
        return {"error": {"message": str(refusal)}}
    except Exception as breakage:  # Anything else is a bug, and must not pass for a refusal.
        return {"crash": repr(breakage)}


# Bytes in and ASCII out, so that the platform's encoding does not matter.
for line in sys.stdin.buffer:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **answer(request)}), flush=True)
