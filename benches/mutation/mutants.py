"""Finds the mutants of a Rust file, and rewrites it so that each waits behind a switch."""

import itertools
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

import tree_sitter_rust
from tree_sitter import Language, Node, Parser

PARSER = Parser(Language(tree_sitter_rust.language()))

SWAPS = {
    **{"==": "!=", "!=": "==", "<": "== > <=", ">": "== < >=", "<=": ">", ">=": "<"},
    **{"&&": "||", "||": "&&", "&": "| ^", "|": "& ^", "^": "& |", "<<": ">>", ">>": "<<"},
    **{"+": "- *", "-": "+ /", "*": "+ /", "/": "% *", "%": "/ +"},
    **{"+=": "-= *=", "-=": "+= /=", "*=": "+= /=", "/=": "%= *=", "&=": "|=", "|=": "&="},
}

VALUES = {
    "()": ["()"],
    "bool": ["true", "false"],
    "String": ["String::new()", '"xyzzy".into()'],
    "str": ['""', '"xyzzy"'],
    "f64": ["0.0", "1.0", "-1.0"],
    **{name: ["0", "1"] for name in ("u8", "u16", "u32", "u64", "usize")},
    **{name: ["0", "1", "-1"] for name in ("i32", "i64", "i128", "isize")},
}


@dataclass(frozen=True)
class Mutant:
    """One planted bug. Its name holds no line number, so it outlives edits elsewhere."""

    name: str
    line: int
    switch: int


@dataclass
class Instrumented:
    """A file's new text, and the bytes of it that each mutant answers for."""

    text: bytearray = field(default_factory=bytearray)
    spans: list[tuple[range, Mutant]] = field(default_factory=list)

    def blamed_for(self, offset: int) -> list[Mutant]:
        """The mutants with the narrowest span around a compiler's error."""
        around = [(len(span), mutant) for span, mutant in self.spans if offset in span]
        narrowest = min((size for size, _ in around), default=0)
        return [mutant for size, mutant in around if size == narrowest]


def text(node: Node | None) -> str:
    return node.text.decode() if node and node.text else ""


def values_of(kind: Node | None) -> list[str]:
    """What a function of this return type is made to return."""
    if kind is None:
        return VALUES["()"]
    if text(kind) in VALUES:
        return VALUES[text(kind)]
    if kind.type == "tuple_type":
        members = itertools.product(*map(values_of, kind.named_children))
        return [f"({', '.join(member)})" for member in members]
    if kind.type == "reference_type":
        target = kind.named_children[-1]
        if target.type == "array_type":
            return ["&[]"]
        leaked = [f"Box::leak(Box::new({value}))" for value in values_of(target)]
        return VALUES["str"] if text(target) == "str" else leaked
    if kind.type == "generic_type":
        name, arguments = kind.named_children
        inner = next((it for it in arguments.named_children if it.type != "lifetime"), None)
        match text(name).rpartition("::")[2]:
            case "Result":
                return [f"Ok({value})" for value in values_of(inner)]
            case "Option":
                return ["None", *(f"Some({value})" for value in values_of(inner))]
            case "Vec":
                return ["vec![]", *(f"vec![{value}]" for value in values_of(inner))]
            case "Cow":
                return [f"{value}.into()" for value in values_of(inner)]
    return ["Ok(())" if text(kind).endswith("Result") else "Default::default()"]


def is_run_time(node: Node) -> bool:
    """A switch cannot be read while compiling, as in a constant."""
    while node.parent and node.type != "closure_expression":
        if node.type == "function_item":
            return not any(it.type == "function_modifiers" for it in node.children)
        if node.type in ("const_item", "static_item", "array_type"):
            return False
        node = node.parent
    return node.parent is not None


class Instrumenter:
    """Copies a file, planting every mutant but those whose switches are in `dropped`."""

    def __init__(
        self, path: str, source: bytes, switches: Iterator[int], dropped: set[int]
    ) -> None:
        self.path, self.source, self.switches, self.dropped = path, source, switches, dropped
        self.function = "const"
        self.seen: Counter[str] = Counter()
        self.out = Instrumented()
        root = PARSER.parse(source).root_node
        if root.has_error:
            raise SystemExit(f"{path}: cannot be parsed")
        self.visit(root)

    def mutants(self, node: Node, changes: dict[str, str]) -> dict[Mutant, str]:
        """Names and numbers each change, which maps a description to its code."""
        found = {}
        for change, code in changes.items() if is_run_time(node) else ():
            name = f"{self.path} {self.function}: {change}"
            self.seen[name] += 1
            name += f" #{self.seen[name]}" if self.seen[name] > 1 else ""
            mutant = Mutant(name, node.start_point[0] + 1, next(self.switches))
            if mutant.switch not in self.dropped:
                found[mutant] = code
        return found

    def write(self, code: str, mutant: Mutant | None = None) -> None:
        start = len(self.out.text)
        self.out.text += code.encode()
        if mutant:
            self.out.spans.append((range(start, len(self.out.text)), mutant))

    def copy(self, node: Node) -> None:
        """Writes a node as it is, with switches in its children."""
        offset = node.start_byte
        for child in node.children:
            self.out.text += self.source[offset : child.start_byte]
            self.visit(child)
            offset = child.end_byte
        self.out.text += self.source[offset : node.end_byte]

    def choose(self, node: Node, changes: dict[str, str]) -> None:
        """Writes an expression that is `node`, or the change whose switch is on."""
        mutants = self.mutants(node, changes)
        if not mutants:
            return self.copy(node)
        start = len(self.out.text)
        self.write(f"(match crate::switches::among(&{[it.switch for it in mutants]}) {{ 0 => ")
        self.copy(node)
        for mutant, code in mutants.items():
            self.write(f", {mutant.switch} => {code}", mutant)
        self.write(", _ => unreachable!() })")
        self.out.spans += [(range(start, len(self.out.text)), mutant) for mutant in mutants]

    def visit(self, node: Node) -> None:
        parent = node.parent or node
        if text(node.prev_named_sibling) == "#[cfg(test)]":
            self.write(text(node))
        elif node.type == "function_item":
            outer, self.function = self.function, text(node.child_by_field_name("name"))
            self.copy(node)
            self.function = outer
        elif node.type == "block" and parent.type == "function_item":
            self.body(node, parent.child_by_field_name("return_type"))
        elif node.type == "match_pattern":
            self.pattern(node, parent)
        elif node.type in ("binary_expression", "compound_assignment_expr"):
            left, old, right = (
                text(node.child_by_field_name(part)) for part in ("left", "operator", "right")
            )
            swaps = SWAPS.get(old, "").split()
            self.choose(node, {f"{old} to {new}": f"({left}) {new} ({right})" for new in swaps})
        elif node.type == "unary_expression" and (sign := text(node)[0]) in "!-":
            self.choose(node, {f"delete {sign}": text(node)[1:]})
        else:
            self.copy(node)

    def body(self, node: Node, kind: Node | None) -> None:
        if text(kind).startswith("impl Iterator"):
            # The two iterators need one type, which `Option` gives them.
            for mutant in self.mutants(node, {"return no items": ""}):
                start = len(self.out.text)
                self.write(f"{{ (if crate::switches::on({mutant.switch}) {{ None }} else {{ Some(")
                self.copy(node)
                self.write(") }).into_iter().flatten() }")
                return self.out.spans.append((range(start, len(self.out.text)), mutant))
            return self.copy(node)
        whole = " ".join(text(node).strip("{}").split())
        values = [it for it in values_of(kind) if it != (whole or "()") and self.function != "new"]
        self.write("{")
        for mutant, value in self.mutants(node, {f"return {it}": it for it in values}).items():
            self.write(f"if crate::switches::on({mutant.switch}) {{ return {value}; }}", mutant)
        self.copy(node)
        self.write("}")

    def pattern(self, node: Node, arm: Node) -> None:
        """A guard is made true or false. An arm without one is deleted, if a `_` arm is there."""
        guard = node.child_by_field_name("condition")
        if guard is None:
            self.copy(node)
            arms = arm.parent.named_children if arm.parent else []
            patterns = [text(it.child_by_field_name("pattern")) for it in arms]
            if "_" in patterns and text(node) != "_":
                change = f"delete arm {' '.join(text(node).split())}"
                for mutant in self.mutants(node, {change: ""}):
                    self.write(f" if !crate::switches::on({mutant.switch})", mutant)
        elif guard.type in ("let_condition", "let_chain"):
            self.copy(node)
        else:
            self.out.text += self.source[node.start_byte : guard.start_byte]
            changes = {"guard to true": "{} ||", "guard to false": "!{} &&"}
            for mutant, code in self.mutants(guard, changes).items():
                self.write(code.format(f"crate::switches::on({mutant.switch})"), mutant)
            self.write("(")
            self.visit(guard)
            self.write(")")
