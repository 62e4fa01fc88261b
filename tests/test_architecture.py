import ast

import pytest

from exhibit_gen.model.sources import KINDS
from tests.helpers import ROOT

# Each layer may import itself and those before it.
LAYERS = ("rules", "model", "engine", "readers", "report", "render", "batch", "cli")


def imports(layer):
    for path in (ROOT / "exhibit_gen" / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert node.level == 0, "imports are absolute"
                yield from (f"{node.module}.{name.name}" for name in node.names)
            elif isinstance(node, ast.Import):
                yield from (name.name for name in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    used = {name.split(".")[1] for name in imports(layer) if name.startswith("exhibit_gen.")}
    assert layer in used
    assert used.isdisjoint(LAYERS[LAYERS.index(layer) + 1 :])


def test_the_engine_does_no_input_or_output():
    assert {name.split(".")[0] for name in imports("engine")}.isdisjoint(
        {"os", "io", "pathlib", "sys", "matplotlib"}
    )


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_its_parts(kind):
    parts = [
        f"exhibit_gen/{folder}/{kind}.py" for folder in ("model/sources", "engine/kinds", "report/kinds")
    ]
    parts += [f"templates/sources/{kind}.html.j2", f"templates/starters/{kind}.yaml"]
    assert [part for part in parts if not (ROOT / part).is_file()] == []
