"""A small processor for the example adapter to drive: the xforms2 JSON mapping."""

import json
import re
import sys
import xml.etree.ElementTree as ET
from typing import NoReturn
from xml.sax.saxutils import escape, quoteattr

NAME_START = (
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
NAME_REST = NAME_START + "\\-.0-9\xb7\u0300-\u036f\u203f\u2040"
# Control characters that XML forbids travel in the private use area.
SHIFT = {code: code + 0xE000 for code in range(0x20) if chr(code) not in "\t\n\r"}
UNSHIFT = {shifted: code for code, shifted in SHIFT.items()}
SPELLINGS = {"number": r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?", "boolean": "true|false"}
DEEPEST = 1000
sys.setrecursionlimit(10 * DEEPEST)


class Number(str):
    """A number, as it was spelled."""


def refuse(what: str) -> NoReturn:
    raise ValueError(f"not allowed: {what}")


def json_to_xml(text: str) -> str:
    # An object becomes a tuple of pairs, which keeps duplicate names.
    value = json.loads(
        text.removeprefix("\ufeff"),
        object_pairs_hook=tuple,
        parse_int=Number,
        parse_float=Number,
        parse_constant=refuse,
    )
    return element("json", "", value, 1)


def element(tag: str, attributes: str, value: object, depth: int) -> str:
    match value:
        case list() | tuple() if depth > DEEPEST:
            refuse("nesting this deep")
        case None:
            kind, content = "null", ""
        case bool():
            kind, content = "boolean", json.dumps(value)
        case Number():
            kind, content = "number", value
        case list():
            kind, content = "array", "".join(element("_", "", item, depth + 1) for item in value)
        case tuple():
            kind, content = "object", "".join(member(k, v, depth + 1) for k, v in value)
        case _:
            kind, content = "", escape(legal(str(value)), {"\r": "&#xD;"})
    attributes += f' type="{kind}"' if kind else ""
    return f"<{tag}{attributes}>{content}</{tag}>"


def member(name: str, value: object, depth: int) -> str:
    tag = re.sub(f"[^{NAME_REST}]", "_", name)
    if not re.match(f"[{NAME_START}]", tag):
        tag = "_" + tag
    return element(tag, "" if tag == name else f" name={quoteattr(legal(name))}", value, depth)


def legal(text: str) -> str:
    return re.sub("[\ud800-\udfff\ufffe\uffff]", "\ufffd", text.translate(SHIFT))


def xml_to_json(text: str) -> str:
    return value_of(ET.fromstring(text), 1)


def value_of(node: ET.Element, depth: int) -> str:
    text = "".join(node.itertext())
    match node.get("type", "string"):
        case "string":
            return string(text)
        case "null":
            return "null"
        case "array" | "object" if depth > DEEPEST:
            refuse("nesting this deep")
        case "array":
            return "[" + ",".join(value_of(item, depth + 1) for item in node) + "]"
        case "object":
            members = (f"{string(name_of(child))}:{value_of(child, depth + 1)}" for child in node)
            return "{" + ",".join(members) + "}"
        case "number" | "boolean" as kind:
            text = text.strip(" \t\n\r")
            if text and not re.fullmatch(SPELLINGS[kind], text):
                refuse(f"{text} as a {kind}")
            return text or "null"
        case kind:
            refuse(f"the type {kind}")


def name_of(node: ET.Element) -> str:
    return node.get("name", node.tag.rpartition("}")[2])


def string(text: str) -> str:
    return json.dumps(text.translate(UNSHIFT), ensure_ascii=False)
