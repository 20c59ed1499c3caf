"""Building families: nothing lost, on one machine or many."""

import csv
import json
import os
import pty
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
import trimesh
from distributed import Client, LocalCluster
from hypothesis import given
from hypothesis import strategies as st

import gearcad
from gearcad.family.folders import folder_names
from gearcad.family.job import Job
from gearcad.family.members import members_of
from gearcad.family.run import Settings, run
from gearcad.family.workers import Worker
from gearcad.jobs.order import Order
from gearcad.reading.files import Draft
from tests.family.stand_ins import CRASHES, HANGS, RAISES, unreliable
from tests.helpers import ROOT, eccentric, gear, pair, some_slow

FAMILY = "module = 1\nteeth = 20\nwidth = 3\n[family]\nteeth = {}\n"
QUICK = "--format", "stl", "--no-check"


def summary(folder):
    with Path(folder, "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def stand_in(designs, folder, **settings):
    return run(members_of(designs), folder, Settings(work=unreliable, **settings))


@pytest.fixture(scope="module")
def scheduler():
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        worker_dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        yield cluster.scheduler_address


def test_every_kind_of_design_from_any_iterable(tmp_path):
    designs = [
        gear(18),
        gearcad.Rack(module=1, teeth=4),
        pair(18, 20),
        pair(18, 20, center_error=-0.2),
        eccentric(12),
    ]
    results = gearcad.build_family(
        ((f"n{index}", each) for index, each in enumerate(designs)), tmp_path, jobs=2
    )
    assert [result.verdict for result in results] == ["passed", "passed", "passed", "failed", "passed"]
    rows = summary(tmp_path)
    assert ("mm deep" in rows[3]["reason"], rows[4]["ratio"], rows[0]["gear_tip_diameter"]) == (
        True,
        "-12",
        "20",
    )
    assert (tmp_path / "n4" / "flange.step").exists()
    assert all(
        f'href="./n{index}/report.html"' in (tmp_path / "index.html").read_text() for index in range(5)
    )


def test_a_bad_member_fails_alone_and_the_status_says_so(cli):
    Path("gears.toml").write_text("module = 1\nwidth = 3\n")
    Path("rows.csv").write_text("name,teeth\nfirst,20\nbad,2\nworse,many\nlast,21\n")
    done = cli("family", "gears.toml", "--table", "rows.csv", *QUICK)
    rows = summary("outputs/gears")
    assert (done.exit_code, [row["verdict"] for row in rows]) == (
        1,
        ["unchecked", "error", "error", "unchecked"],
    )
    assert rows[1]["reason"].startswith("rows.csv, line 3: teeth = 2: the root circle")
    assert "[4/4]" in done.stdout
    assert sorted(os.listdir("outputs/gears")) == ["first", "index.html", "last", "summary.csv"]


@pytest.mark.parametrize("where", some_slow(["local", "cluster"], 1))
def test_a_worker_that_crashes_or_hangs_fails_its_member_alone(where, tmp_path, request):
    place = {"scheduler": request.getfixturevalue("scheduler")} if where == "cluster" else {"jobs": 2}
    results = stand_in(
        [gear(teeth) for teeth in (20, CRASHES, 21, HANGS, RAISES, 22, 23)], tmp_path, timeout=5, **place
    )
    assert [result.ok for result in results] == [True, False, True, False, False, True, True]
    assert [
        "crashed" in results[1].reason,
        "out of time" in results[3].reason,
        "no room" in results[4].reason,
    ] == [True] * 3


def test_a_worker_that_is_killed_between_members_is_replaced():
    worker = Worker()
    try:
        jobs = [
            Job("", Draft("gear", {"teeth": teeth}, {}), Order((), 1, False, 0))
            for teeth in (20, 21, 22, 23, 24)
        ]
        ids = []
        for job in jobs:
            ids.append(worker.run(unreliable, job, 60).summary.dimensions["worker"])
            os.kill(ids[-1], signal.SIGKILL)
    finally:
        worker.close()
    assert len(set(ids)) == 5


@pytest.mark.parametrize("guarded", [False, True])
def test_workers_that_end_as_they_start_leave_a_summary_that_names_the_guard(guarded, tmp_path):
    """Without the guard each of them runs the script again. With it, this script's first one is killed."""
    script = """
import os, gearcad
if __name__ != "__main__" and not os.path.exists("killed"):
    open("killed", "w").close()
    os.kill(os.getpid(), 9)
if GUARD:
    gears = [gearcad.Gear(module=1, teeth=teeth) for teeth in (20, 21, 22)]
    print(*(each.verdict for each in gearcad.build_family(gears, "out", formats="stl", check=False, jobs=1)))
"""
    (tmp_path / "make.py").write_text(
        script.replace("GUARD", '__name__ == "__main__"' if guarded else "True")
    )
    done = subprocess.run(
        [sys.executable, "make.py"], cwd=tmp_path, capture_output=True, text=True, timeout=120
    )
    assert done.stdout.split() == ["unchecked" if guarded else "error"] * 3
    assert ("Traceback" in done.stderr, "__main__" in done.stderr) == (False, not guarded)
    assert ["__main__" in row["reason"] for row in summary(tmp_path / "out")] == [not guarded] * 3


@pytest.mark.parametrize(
    ("victim", "reason"),
    [("worker", "no workers left"), pytest.param("scheduler", "scheduler stopped", marks=pytest.mark.slow)],
)
def test_a_cluster_that_is_killed_ends_the_run_with_a_summary(victim, reason, tmp_path, monkeypatch):
    monkeypatch.setattr("gearcad.family.cluster._PATIENCE", 8)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{probe.getsockname()[1]}"
    private = "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
    words = {
        "scheduler": ["--host", address, *private],
        "worker": [address, "--host", "127.0.0.1", "--no-nanny", "--nthreads", "1", *private],
    }
    processes = {
        name: subprocess.Popen(
            [sys.executable, "-m", "dask", name, *more], cwd=ROOT, stderr=subprocess.DEVNULL
        )
        for name, more in words.items()
    }
    try:
        with Client(address, timeout=60, set_as_default=False) as client:
            client.wait_for_workers(1, timeout=60)
        sockets = [
            each for process in processes.values() for each in psutil.Process(process.pid).net_connections()
        ]
        assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} == {"127.0.0.1"}
        members = members_of([gear(teeth) for teeth in (20, HANGS, 21, 22)])
        settings = Settings(work=unreliable, scheduler=address, timeout=4)
        with pytest.warns(UserWarning, match=reason):
            results = run(members, tmp_path, settings, lambda _: processes[victim].kill())
    finally:
        for process in processes.values():
            process.kill()
            process.wait()
    assert not results[-1].ok and reason in summary(tmp_path)[-1]["reason"]


def test_a_worker_serves_many_members(tmp_path):
    results = stand_in([gear(teeth) for teeth in range(20, 30)], tmp_path, jobs=2)
    workers = {result.dimensions["worker"] for result in results}
    assert len(workers) <= 2 and os.getpid() not in workers


def test_a_cluster_sends_back_the_same_files(cli, scheduler):
    Path("gears.toml").write_text(FAMILY.format([18, 19]))
    assert cli("family", "gears.toml", "-o", "far", "--scheduler", scheduler).exit_code == 0
    assert cli("family", "gears.toml", "-o", "near").exit_code == 0
    far, near = (
        {path.relative_to(top): path.read_bytes() for path in Path(top).rglob("*.*")}
        for top in ("far", "near")
    )
    assert far == near and len(far) == 12


def test_a_second_run_builds_only_what_is_missing_or_changed(tmp_path):
    designs = {
        name: gear(20 + index)
        for index, name in enumerate(["same", "changed", "damaged", "missing", "dropped", "kept", "broken"])
    }
    stand_in(designs, tmp_path)
    (tmp_path / "damaged" / "gear.stl").write_text("cut sh")
    (tmp_path / "missing" / "gear.stl").unlink()
    (tmp_path / "kept" / "notes.txt").write_text("mine")
    (tmp_path / "mine").mkdir()
    del designs["dropped"], designs["kept"]
    results = stand_in(designs | {"changed": gear(50), "broken": gear(CRASHES)}, tmp_path)
    assert [result.name for result in results if result.reused] == ["same"]
    assert "50" in (tmp_path / "changed" / "gear.stl").read_text()
    assert not (tmp_path / "dropped").exists() and not (tmp_path / "broken").exists()
    assert (os.listdir(tmp_path / "kept"), (tmp_path / "mine").exists()) == (["notes.txt"], True)
    assert not stand_in({"same": gear(20)}, tmp_path, tolerance=0.02)[0].reused


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_run_leaves_whole_parts_and_is_taken_up_again(cli, how):
    Path("gears.toml").write_text(FAMILY.format(list(range(18, 28))))
    command = [sys.executable, "-m", "gearcad", "family", "gears.toml", "-j", "1", *QUICK]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline().startswith("[1/10]")
        workers = psutil.Process(process.pid).children(recursive=True)
        (os.killpg if how == signal.SIGINT else os.kill)(process.pid, how)
        errors = process.communicate(timeout=60)[1]
    assert (process.returncode, "Traceback" in errors) == (130 if how == signal.SIGINT else -how, False)
    for _ in range(100):
        if not (workers := [each for each in workers if each.is_running() and each.status() != "zombie"]):
            break
        time.sleep(0.1)
    assert workers == []
    built = list(Path("outputs").rglob("*.stl"))
    assert 0 < len(built) < 10 and all(trimesh.load_mesh(path).is_volume for path in built)
    assert not Path("outputs/gears/summary.csv").exists()
    done = cli("family", "gears.toml", *QUICK)
    assert (done.exit_code, "teeth-18: unchecked, up to date" in done.stdout) == (0, True)
    assert all(json.loads(path.read_text())["ok"] for path in Path("outputs").rglob("report.json"))
    assert (len(summary("outputs/gears")), list(Path("outputs").rglob(".gearcad-*"))) == (10, [])


def test_a_terminal_gets_a_progress_bar(cli):
    Path("gears.toml").write_text(FAMILY.format([20]))
    reader, terminal = pty.openpty()
    with subprocess.Popen(
        [sys.executable, "-m", "gearcad", "family", "gears.toml", *QUICK],
        stdout=terminal,
        env=os.environ | {"TERM": "xterm", "TTY_INTERACTIVE": "1"},
    ):
        shown = b""
        while b"members" not in shown:
            shown += os.read(reader, 4096)
    os.close(reader), os.close(terminal)
    assert b"100%" in shown and b"[1/1]" not in shown


AWKWARD = [
    "../up",
    "/etc/x",
    "a\\b",
    "..",
    "",
    "CON",
    "Gear",
    "gear",
    "GEAR.",
    "gear-2",
    "summary.csv",
    "Index.HTML",
    "é",
    "e\u0301",
    "x" * 400,
]


@given(st.lists(st.sampled_from(AWKWARD) | st.text(max_size=5), max_size=20))
def test_folders_are_plain_names_and_differ_on_a_case_blind_disk(names):
    folders = list(folder_names(names))
    assert len({name.casefold() for name in folders} - {"summary.csv", "index.html", "con"}) == len(names)
    assert all(
        Path(name).name == name and name[0] != "." and name[-1] != "." and len(name.encode()) < 120
        for name in folders
    )


def test_names_stay_inside_and_no_cell_runs_as_a_formula(tmp_path):
    names = [
        "=1+1",
        "+x",
        "-2+3",
        "@SUM(A1)",
        " =cmd",
        "a;=cmd",
        "\t=x",
        "../../out",
        "<script>alert(1)</script>",
        "linked",
    ]
    (folder := tmp_path / "a" / "family").mkdir(parents=True)
    (folder / "linked").symlink_to(tmp_path)
    results = stand_in([(name, gear(20, shift=-0.1 * index)) for index, name in enumerate(names)], folder)
    assert [result.ok for result in results] == [True] * 9 + [False]
    assert (os.listdir(tmp_path), os.listdir(tmp_path / "a")) == (["a"], ["family"])
    rows = summary(folder)
    cells = [
        piece.strip()
        for row in rows
        for key, cell in row.items()
        if key != "shift"
        for piece in cell.split(";")
    ]
    assert [cell for cell in cells if cell.startswith(tuple("=+-@"))] == []
    assert rows[1]["shift"] == "-0.1"
    assert "<script>" not in (folder / "index.html").read_text()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["-j", "0"], "jobs"),
        (["-o", "gears.toml"], "cannot write"),
        (["--format", "x"], "format"),
        (["--scheduler", "tcp://127.0.0.1:1", "-j", "2"], "cluster"),
    ],
)
def test_bad_settings_are_refused_before_any_work(cli, words, message):
    Path("gears.toml").write_text(FAMILY.format([20]))
    done = cli("family", "gears.toml", *words)
    assert (done.exit_code, message in done.stderr, os.listdir()) == (2, True, ["gears.toml"])


def test_an_endless_iterable_is_refused(tmp_path):
    part = gear(20)
    with pytest.raises(gearcad.GearcadError, match="limit"):
        gearcad.build_family(iter(lambda: part, None), tmp_path)
