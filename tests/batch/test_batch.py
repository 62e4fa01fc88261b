import csv
import datetime as dt
import errno
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from exhibit_gen import SetupError, build_batch
from exhibit_gen.batch import cache, run
from exhibit_gen.batch.inputs import find_jobs
from exhibit_gen.batch.pool import WorkerPool
from tests.helpers import COMMAND, page_texts, source, write_site

HEAD = "site,applicant,kind,name,frequency,density,basis\n"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def sheet(path, *sites, density="20 uW/cm2"):
    path.write_text(HEAD + "".join(f'"{site}",X,stated,S,98 MHz,{density},M\n' for site in sites))
    return path


def batch(*inputs, **options):
    with ThreadPoolExecutor(2) as executor:
        return build_batch(inputs, "out", executor=executor, **options)


def summary():
    with Path("out/summary.csv").open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_one_bad_site_costs_only_itself_and_the_status_is_the_highest(cli, tmp_path):
    write_site(tmp_path / "in/good.yaml", source("stated"))
    write_site(tmp_path / "in/over.yaml", source("stated", density="300 uW/cm2"))
    write_site(tmp_path / "in/bad.yaml", source("stated", density=5))
    (tmp_path / "in/pattern.csv").write_text("Depression,Field\n0,1\n90,0.1\n")
    status, table, messages = cli("build", "in", "-o", "out", "--jobs", 2)
    assert (status, "1 failed, 2 built" in table, "[3/3]" in messages) == (2, True, True)
    assert [
        (row["site"], row["verdict"], row["percent_of_public_limit"], row["pdf"]) for row in summary()
    ] == [
        ("bad", "", "", ""),
        ("good", "complies", "10.00", "good.pdf"),
        ("over", "exceeds", "150.00", "over.pdf"),
    ]
    assert "needs a unit" in summary()[0]["error"]
    assert cli("build", "in/[go]*.yaml", "-o", "out")[0] == 1
    assert cli("build", "in/*.toml", "-o", "out")[0] == 2


def test_no_name_is_a_formula_or_a_path(tmp_path):
    names = ["=1+1", "a;@b", "../up", "/root", "CON", "a/b", "a_b", "A:b", "x" * 300, "x" * 301]
    outcomes = batch(sheet(tmp_path / "sites.csv", *names))
    assert len({outcome.pdf.name.casefold() for outcome in outcomes}) == len(names)
    assert {path.parent for path in tmp_path.rglob("*.pdf")} == {tmp_path / "out"}
    assert not (tmp_path / "out/CON.pdf").exists()
    assert [row["site"] for row in summary()[:2]] == ["'=1+1", "a;'@b"]
    assert summary()[0]["pdf"] == "'=1+1.pdf"


def test_two_files_never_share_a_pdf(tmp_path):
    first, second = find_jobs([write_site(tmp_path / "a/site.yaml"), write_site(tmp_path / "b/Site.yaml")])
    assert (first.problems, "rename one" in second.problems[0].message) == ((), True)


def test_only_what_changed_is_rebuilt(tmp_path, monkeypatch):
    (tmp_path / "p.csv").write_text("Depression,Field\n0,1\n90,0.1\n")
    (tmp_path / "firm").mkdir()
    write_site(tmp_path / "a.yaml", source("tv", pattern="p.csv"))
    write_site(tmp_path / "b.yaml", source("stated"), theme="firm")
    sheet(tmp_path / "s.csv", "c")

    def rebuilt(**options):
        return "".join(
            each.site for each in batch("a.yaml", "b.yaml", "s.csv", **options) if each.state == "built"
        )

    assert (rebuilt(), rebuilt()) == ("abc", "")
    (tmp_path / "p.csv").write_text("Depression,Field\n0,1\n90,0.2\n")
    assert rebuilt() == "a"
    (tmp_path / "firm/theme.css").write_text("h1 { color: red }")
    assert rebuilt() == "b"
    sheet(tmp_path / "s.csv", "d", "c")
    assert rebuilt() == "d"
    (tmp_path / "out/c.pdf").write_bytes(b"damaged")
    assert rebuilt() == "c"

    class Tomorrow(dt.date):
        @classmethod
        def today(cls):
            return dt.date(2099, 1, 1)

    monkeypatch.setattr(run, "dt", type("dt", (), {"date": Tomorrow}))
    assert rebuilt() == "dc", "only the undated sites"
    monkeypatch.setattr(cache, "__version__", "99")
    assert (rebuilt(), rebuilt(draft=True), rebuilt(draft=True, force=True)) == ("abdc",) * 3


def test_a_site_that_now_fails_has_a_stale_pdf(tmp_path):
    batch(sheet(tmp_path / "s.csv", "a"))
    before = (tmp_path / "out/a.pdf").read_bytes()
    batch(sheet(tmp_path / "s.csv", "a", density="lots"))
    assert "a.pdf is stale" in summary()[0]["error"]
    assert (tmp_path / "out/a.pdf").read_bytes() == before


@pytest.mark.parametrize(
    ("step", "error", "message"),
    [
        ("replace", PermissionError(errno.EACCES, "denied"), "open in another program"),
        ("write_bytes", OSError(errno.ENOSPC, "full"), "disk is full"),
    ],
)
def test_a_locked_pdf_or_a_full_disk(tmp_path, monkeypatch, step, error, message):
    def fail(*arguments):
        raise error

    path = sheet(tmp_path / "s.csv", "a")
    monkeypatch.setattr(Path, step, fail)
    (outcome,) = batch(path, summary=False)
    assert (outcome.exit_status, message in outcome.error, list((tmp_path / "out").iterdir())) == (
        3,
        True,
        [],
    )


def test_a_dead_or_hung_worker_fails_only_its_task():
    with WorkerPool(1, time_limit_s=3) as pool:
        dead, hung, sound = pool.submit(os._exit, 1), pool.submit(time.sleep, 600), pool.submit(abs, -3)
        with pytest.raises(SetupError, match="died"):
            dead.result()
        with pytest.raises(SetupError, match="stopped after 3 seconds"):
            hung.result()
        assert sound.result() == 3


def wait_for(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_running(process_id):
    try:
        return ") Z " not in Path(f"/proc/{process_id}/stat").read_text()
    except OSError:
        return False


def children_of(process_id):
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            if path.read_text().rpartition(") ")[2].split()[1] == str(process_id):
                yield path.parent.name
        except OSError:
            continue


@on_linux
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_stopping_leaves_no_worker_and_no_half_written_pdf(tmp_path, name):
    sheet(tmp_path / "s.csv", *range(300))
    process = subprocess.Popen(
        [*COMMAND, "build", "s.csv", "--jobs", "2"],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_for(lambda: list(tmp_path.glob("output/*.pdf")))
    workers = list(children_of(process.pid))
    process.send_signal(getattr(signal, name))
    assert "Traceback" not in process.communicate()[1]
    assert len(workers) == 2
    wait_for(lambda: not any(map(is_running, workers)))
    assert all("Certification" in page_texts(path)[-1] for path in tmp_path.glob("output/*.pdf"))


def test_watch_rebuilds_on_saving_and_survives_errors(tmp_path):
    site, log = write_site(tmp_path / "a.yaml", source("stated"), theme="firm"), tmp_path / "log"
    (tmp_path / "firm").mkdir()
    with log.open("w") as file:
        process = subprocess.Popen([*COMMAND, "build", site, "--watch"], stdout=file, stderr=file)
    try:
        wait_for(lambda: log.read_text().count("Watching") == 1)
        site.write_text(site.read_text().replace("20 uW/cm2", "lots"))
        wait_for(lambda: "not a number" in log.read_text())
        site.write_text(site.read_text().replace("lots", "50 uW/cm2"))
        wait_for(lambda: "25.00%" in log.read_text())
        (tmp_path / "firm/firm.yaml").write_text("name: Fresh Firm")
        wait_for(lambda: "Fresh Firm" in page_texts(tmp_path / "output/a.pdf")[0])
    finally:
        process.kill()
        process.wait()
