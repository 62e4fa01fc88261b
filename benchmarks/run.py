"""Speed and memory, as ratios from one run. Usage: python benchmarks/run.py [--quick]

The floor is a process that imports WeasyPrint and writes a one-line PDF. Most measures are the median
of several runs, interleaved so that a change in the machine's load falls on all alike.
"""

import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXHIBIT_GEN = [sys.executable, "-m", "exhibit_gen"]
THEME = (ROOT / "sample_themes" / "example-firm").as_posix()
THREE_STATIONS = (
    (ROOT / "sample_sites" / "fm-auxiliary.yaml").read_text().replace("../sample_themes/example-firm", THEME)
)
FLOOR = [
    sys.executable,
    "-c",
    "import weasyprint; weasyprint.HTML(string='<p>One line').write_pdf('floor.pdf')",
]


def site(sources: list[str], exhibit: str = "", setting: str = "") -> str:
    listed = "".join(f"  - {{{source}}}\n" for source in sources)
    return (
        f"exhibit: {{applicant: Example, date: 2026-12-21, {exhibit}}}\nsite:"
        f" {{{setting}}}\nsources:\n{listed}"
    )


def fm(number: int, place: str = "") -> str:
    return (
        f"kind: fm, name: FM {number}, channel: {221 + number}, erp_h: 1 kW, erp_v: 1 kW, "
        f"height: {40 + 3 * number} m, element: epa-3, bays: {2 + number % 3}, {place}"
    )


def write_inputs(folder: Path) -> None:
    spread = [fm(n, f"position: {{east: {n % 3 * 60} m, north: {n % 2 * 70} m}}") for n in range(20)]
    am = "kind: am, name: AM, frequency: 1 MHz, power: 10 kW, tower_height: 90 deg"
    fenced = "fence_distance: 8 m, controls: [fence, power_reduction]"
    files = {
        "three.yaml": THREE_STATIONS,
        "thirty.yaml": site([fm(number) for number in range(30)], "form: tabulated"),
        "no-map.yaml": site(spread, "form: narrative"),
        "map.yaml": site(spread, "form: narrative, include: map"),
        "am.yaml": site([fm(1), am], setting=fenced),
        "am-stated.yaml": site([fm(1), f"{am}, required_fence: 3 m, basis: Stated"], setting=fenced),
    }
    for count in (24, 200, 240):
        for number in range(count):
            varied = THREE_STATIONS.replace("33 m", f"{33 + number / 4} m").replace(
                "99 m", f"{99 + number / 5} m"
            )
            files[f"sites-{count}/{number}.yaml"] = varied.replace("90 m", f"{90 + number / 6:.2f} m")
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)


def measure(command: list[str], folder: Path) -> tuple[float, float]:
    """Seconds, and the peak memory in MB of the largest process."""
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(command)}")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def build(name: str, *flags: str) -> list[str]:
    return [*EXHIBIT_GEN, "build", name, "-o", f"out-{name}", "--jobs", "2", *flags]


def main(is_quick: bool) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_inputs(folder)
        short = {"floor": FLOOR, "check": [*EXHIBIT_GEN, "check", "three.yaml"]}
        short |= {
            stem: build(f"{stem}.yaml", "--force") for stem in ("three", "no-map", "map", "am", "am-stated")
        }
        measure(short["three"], folder)
        rounds = [
            {key: measure(command, folder)[0] for key, command in short.items()}
            for _ in range(3 if is_quick else 7)
        ]
        seconds = {key: statistics.median(times[key] for times in rounds) for key in short}
        floor = seconds["floor"]
        plain_pipeline = [sys.executable, str(ROOT / "benchmarks" / "plain_pipeline.py"), "24", "plain"]
        pairs = [
            (measure(plain_pipeline, folder)[0], measure(build("sites-24", "--force"), folder)[0])
            for _ in range(1 if is_quick else 3)
        ]
        plain, batch = (statistics.median(times) for times in zip(*pairs, strict=True))
        thirty, thirty_mb = measure(build("thirty.yaml"), folder)
        rows = [
            ("One build", f"{seconds['three'] / floor:.2f} x floor"),
            ("check", f"{seconds['check'] / floor:.2f} x floor"),
            ("24 sites on 2 cores", f"{plain / batch:.2f} x the plain pipeline's rate"),
            ("30 stations against 3", f"{thirty / seconds['three']:.1f} x the time; {thirty_mb:.0f} MB"),
            ("A map of 20 sources adds", f"{(seconds['map'] - seconds['no-map']) / floor:.2f} x floor"),
            (
                "The AM solve, table and plot add",
                f"{(seconds['am'] - seconds['am-stated']) / floor:.2f} x floor",
            ),
        ]
        if not is_quick:
            many, many_mb = measure(build("sites-240"), folder)
            measure(build("sites-200"), folder)
            unchanged = statistics.median(measure(build("sites-200"), folder)[0] for _ in range(5))
            rows.append(("200 unchanged sites", f"{unchanged / floor:.2f} x floor"))
            rows.append(
                ("240 sites against 24", f"{many / batch:.1f} x the time; largest worker {many_mb:.0f} MB")
            )
    print(
        f"Python {platform.python_version()}, {platform.platform()}; floor {floor:.2f} s, 24 sites"
        f" {batch:.1f} s\n"
    )
    print("| Measure | Result |\n|---|---|")
    print("\n".join(f"| {name} | {result} |" for name, result in rows))


if __name__ == "__main__":
    main("--quick" in sys.argv)
