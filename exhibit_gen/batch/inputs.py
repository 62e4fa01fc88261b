"""Turns the files, folders, globs and spreadsheets of a command into a list of sites."""

import glob
import os
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from exhibit_gen.batch.names import distinct_stem, file_stem
from exhibit_gen.errors import InputError, Problem
from exhibit_gen.readers.access import shown
from exhibit_gen.readers.suffixes import SITE_SUFFIXES, is_sheet

if TYPE_CHECKING:
    from exhibit_gen.model.site import Site
    from exhibit_gen.readers.tree import Document

Name = str | os.PathLike[str]
SUMMARY = "summary.csv"


class Job(NamedTuple):
    """One site. `stem` names its PDF. A sheet's site brings its rows along; a failed input, its problems."""

    name: str
    path: Path
    stem: str = ""
    document: "Document | None" = None
    problems: tuple[Problem, ...] = ()

    def load(self) -> "Site":
        from exhibit_gen.readers.site_file import load_site, site_from

        if self.problems:
            raise InputError(self.problems)
        return site_from(self.document) if self.document else load_site(self.path)


def _is_candidate(path: Path) -> bool:
    name = path.name.lower()
    is_other = (
        name.startswith((".", "~$"))
        or name.endswith("schema.json")
        or name in ("firm.yaml", "firm.yml", SUMMARY)
    )
    return not is_other and (path.suffix.lower() in SITE_SUFFIXES or is_sheet(path)) and path.is_file()


def files_named(name: Name) -> tuple[list[Path], bool]:
    """The files that one argument stands for, and whether it named its file outright."""
    path = Path(os.path.expanduser(name))  # noqa: PTH111 (Path.expanduser raises on an unknown user)
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on an overlong name)
        return sorted(filter(_is_candidate, path.iterdir())), False
    if os.path.lexists(path) or not glob.has_magic(str(path)):
        return [path], True
    matches = sorted(Path(match) for match in glob.glob(str(path), recursive=True))  # noqa: PTH207
    return [
        file
        for match in matches
        for file in (files_named(match)[0] if match.is_dir() else filter(_is_candidate, [match]))
    ], False


def _sheet_jobs(path: Path, is_named: bool) -> Iterator[Job]:
    from exhibit_gen.readers.sheet import NoHead, read_sheet

    try:
        yield from (Job(name, path, file_stem(name), document) for name, document in read_sheet(path).items())
    except InputError as error:
        # A folder may hold antenna patterns beside its sites.
        if is_named or not isinstance(error, NoHead):
            yield Job(path.name, path, problems=error.problems)


def _with_own_files(jobs: list[Job]) -> Iterator[Job]:
    """No two sites share a PDF, even where file names ignore letter case."""
    uses = Counter(job.stem.casefold() for job in jobs)
    taken: dict[str, Job] = {}
    for job in jobs:
        if job.document and uses[job.stem.casefold()] > 1:
            job = job._replace(stem=distinct_stem(job.name, job.path.name))
        if job.stem and (first := taken.setdefault(job.stem.casefold(), job)) is not job:
            message = f"would write {job.stem}.pdf, as {shown(first.path)} does; rename one of them"
            job = job._replace(stem="", problems=(Problem(message, shown(job.path)),))
        yield job


def find_jobs(names: Iterable[Name], for_pdfs: bool = True) -> list[Job]:
    jobs: list[Job] = []
    seen = set()
    for name in names:
        before, repeats = len(jobs), 0
        try:
            files, is_named = files_named(name)
        except OSError as error:
            problem = Problem(f"cannot be read ({error.strerror}); check its permissions", str(name))
            jobs.append(Job(str(name), Path(name), problems=(problem,)))
            continue
        for path in map(Path.absolute, files):
            if (real := os.path.realpath(path)) in seen:
                repeats += 1
                continue
            seen.add(real)
            jobs += (
                _sheet_jobs(path, is_named)
                if is_sheet(path)
                else [Job(path.stem, path, file_stem(path.stem))]
            )
        if len(jobs) == before and not repeats:
            problem = Problem(
                "holds or matches no site file (.yaml, .toml, .json) or sheet of sites", str(name)
            )
            jobs.append(Job(str(name), Path(name), problems=(problem,)))
    return list(_with_own_files(jobs)) if for_pdfs else jobs


def is_one_site_file(names: list[Name]) -> bool:
    path = Path(names[0])
    is_glob = glob.has_magic(str(path)) and not os.path.lexists(path)
    return len(names) == 1 and not (os.path.isdir(path) or is_sheet(path) or is_glob)  # noqa: PTH112
