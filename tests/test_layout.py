"""The source stays easy to enter, and to search."""

import ast
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "custom_components" / "battery_health"


def test_no_class_name_is_defined_twice():
    names = Counter(
        node.name
        for folder in (PACKAGE, ROOT / "battery_health_cli")
        for path in folder.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.ClassDef)
    )
    assert names["Monitor"] == 1
    assert [name for name, count in names.items() if count > 1] == []
