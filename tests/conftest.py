import gc
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner
from hypothesis import settings

from gearcad.cli.main import main

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the tests already take a process for each core
gc.set_threshold(50_000)  # each full collection walks all the kernel's classes

settings.register_profile("quick", derandomize=True, database=None, deadline=None, max_examples=40)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests that are marked slow")


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not item.config.getoption("--slow"):
        pytest.skip("slow, and a quicker test covers its kind: `make test-all` runs it")


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs a command in an empty folder. An exception that it lets out fails the test."""
    monkeypatch.chdir(tmp_path)
    return lambda *words: CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


@pytest.fixture
def python(tmp_path):
    """Runs code in a new interpreter, and returns what it prints."""

    def run(code, **environment):
        done = subprocess.run(
            [sys.executable, "-c", code],
            cwd=tmp_path,
            env=os.environ | environment,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
