import os
from functools import cache

import pytest
from hypothesis import HealthCheck, settings

import exhibit_gen
from exhibit_gen.cli.main import main
from tests.helpers import SAMPLES

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _own_folders(tmp_path, monkeypatch):
    """No test sees the machine's theme or element tables, or writes into the checkout."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("EXHIBIT_GEN_ELEMENTS", str(tmp_path / "elements"))
    for name in ("EXHIBIT_GEN_THEME", "EXHIBIT_GEN_DEBUG"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def cli(capsys):
    """Runs a command in this process, and gives its status, output and messages."""

    def call(*arguments):
        status = main([str(argument) for argument in arguments])
        return (status, *capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def sample_pdf(tmp_path_factory):
    @cache
    def built(name, look=None):
        return exhibit_gen.build(SAMPLES / f"{name}.yaml", tmp_path_factory.mktemp("sample"), look)

    return built
