"""A whole site file."""

import datetime as dt
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, ClassVar

from pydantic import PrivateAttr, ValidationInfo

from exhibit_gen.errors import Problem, quoted
from exhibit_gen.model import fields, quantities
from exhibit_gen.model.base import Fault, Model
from exhibit_gen.model.fields import Label, Parsed, choice, group, key, quantity, several
from exhibit_gen.model.firm import DATE, FORMAT, Engineer, FormatNumber
from exhibit_gen.model.origin import KeyPath, Origin
from exhibit_gen.model.sources import parse_source, source_schema
from exhibit_gen.model.sources.common import Entry, Excluded, Source

MAX_SOURCES = 500
MAX_POINTS = 500
FORMS = ("narrative", "tabulated", "earth-station", "exemption")
SECTIONS = ("map", "tower", "categories", "exemption")
CONTROLS = ("signs", "fence", "locked_gate", "barriers", "training", "power_reduction")
ACCESS_CONTROLS = frozenset({"fence", "locked_gate", "barriers"})
_WORDS = r"[,;\n]"
_CONTROL = choice(
    *CONTROLS, synonyms={"sign": "signs", "warning_signs": "signs", "fencing": "fence", "barrier": "barriers"}
)
_NOT_TYPED = dict.fromkeys(
    ("verdict", "conclusion", "complies", "result", "tier", "environment", "limit"),
    "is not typed in; the limits and the conclusion follow from the calculation, so remove it",
)


class Picture(Model):
    file: Annotated[Path, fields.FILE] = key("file", "PNG, JPEG or SVG.", "site-photo.jpg")
    caption: Annotated[str, fields.PROSE] = key(
        "caption", "Printed under it.", "The tower from the south.", ""
    )

    @classmethod
    def prepare(cls, data: Any) -> Any:
        return {"file": data} if isinstance(data, str) else data


class Exhibit(Model):
    applicant: Label = key("applicant", "Who files the application.", "Example Broadcasting Co.")
    label: Label = key("label", "Printed on every page.", "Exhibit 22", "")
    purpose: Label = key("purpose", "The kind of application.", "Auxiliary antenna application", "")
    community: Label = key("community", "Community of license, or the place.", "Grand Rapids, MI", "")
    file_number: Label = key("file_number", "FCC file number.", "0000123456", "")
    facility_id: Label = key("facility_id", "FCC facility ID.", "12345", "")
    date: Annotated[dt.date | None, DATE] = key("date", "Default: the day of the build.", "2026-12-21", None)
    form: Annotated[str | None, choice(*FORMS)] = key(
        "form",
        "narrative, tabulated, earth-station or exemption. The default follows the sources.",
        "tabulated",
        None,
    )
    include: Annotated[tuple[str, ...], several(choice(*SECTIONS), 20, _WORDS)] = key(
        "include",
        "Sections to add even where not needed: map, tower, categories, exemption.",
        "[map, tower]",
        (),
    )
    cover: Annotated[bool, fields.FLAG] = key("cover", "yes for a cover page with contents.", "yes", False)
    paragraphs: Annotated[tuple[str, ...], several(fields.PROSE, 50, r"\n\s*\n")] = key(
        "paragraphs", "Your own paragraphs, printed before the conclusion.", "[The site is remote.]", ()
    )
    pictures: Annotated[tuple[Picture, ...], several(group(Picture, short_form=True), 20)] = key(
        "pictures", "A list, each with the keys under Picture.", "[{file: site-photo.jpg}]", ()
    )

    mistaken_keys: ClassVar[dict[str, str]] = _NOT_TYPED | dict.fromkeys(
        ("theme", "engineer"), "belongs at the top of the file; remove its indent"
    )


class Setting(Model):
    """The `site` group: the place and its controls."""

    observer_height_m: Annotated[float, quantity(quantities.height_m, 0, 3, "m")] = key(
        "observer_height", "Head height. Default 2 m.", "2 m", 2.0
    )
    search_radius_m: Annotated[float | None, fields.DISTANCE] = key(
        "search_radius", "No other known broadcast facility lies within this distance.", "315 m", None
    )
    controls: Annotated[tuple[str, ...], several(_CONTROL, 20, _WORDS)] = key(
        "controls", f"Those in place: {', '.join(CONTROLS)}.", "[signs, fence]", ()
    )
    fence_distance_m: Annotated[float | None, quantity(quantities.length_m, 0, 10_000, "m")] = key(
        "fence_distance", "Nearest public access to the base of every tower.", "12 m", None
    )
    work_heights_m: Annotated[tuple[float, ...], several(fields.HEIGHT, 20, r";|,\s|\n")] = key(
        "work_heights", "Heights at which a climber will work; adds the tower section.", "[30 m, 60 m]", ()
    )

    mistaken_keys: ClassVar[dict[str, str]] = _NOT_TYPED

    @property
    def restricts_access(self) -> bool:
        return bool(self.fence_distance_m or ACCESS_CONTROLS.intersection(self.controls))


_ACCESS = choice("public", "occupational", synonyms={"uncontrolled": "public", "controlled": "occupational"})


class Point(Model):
    name: Label = key("name", "Printed in the table and on the map.", "Office roof")
    distance_m: Annotated[float, fields.DISTANCE] = key("distance", "From the site's origin, level.", "40 m")
    azimuth_deg: Annotated[float | None, quantity(quantities.ANGLE.parse, 0, 360, "deg")] = key(
        "azimuth", "Clockwise from north. Default: the worst direction.", "90 deg", None
    )
    height_m: Annotated[float, quantity(quantities.height_m, -2000, 2000, "m")] = key(
        "height", "Of the surface stood on, above the tower base; negative downhill. Default 0 m.", "9 m", 0.0
    )
    access: Annotated[str, _ACCESS] = key("access", "public (default) or occupational.", "public", "public")


def _repeated_names(items: dict[int, Any], info: ValidationInfo) -> list[Fault]:
    first: dict[str, int] = {}
    return [
        Fault((index, "name"), f"{quoted(item.name)} is a repeated name; give each entry its own")
        for index, item in items.items()
        if first.setdefault(item.name.casefold(), index) != index
    ]


def _source_faults(entries: dict[int, Entry], info: ValidationInfo) -> list[Fault]:
    setting = info.data.get("stated_setting")
    observer_height_m = setting.observer_height_m if setting else 2.0
    return _repeated_names(entries, info) + [
        fault._replace(path=(index, *fault.path))
        for index, entry in entries.items()
        if isinstance(entry, Source)
        for fault in entry.clearance_faults(observer_height_m)
    ]


_SOURCES = several(Parsed(parse_source, source_schema), MAX_SOURCES, check=_source_faults)


class Site(Model):
    format: FormatNumber = key("format", "The version of this file's format.", "1", FORMAT)
    exhibit: Annotated[Exhibit, group(Exhibit)] = key(
        "exhibit", "The keys under Exhibit.", "{applicant: Example Broadcasting Co.}"
    )
    stated_setting: Annotated[Setting | None, group(Setting)] = key(
        "site", "The keys under Site.", "{controls: [signs]}", None
    )
    entries: Annotated[tuple[Entry, ...], _SOURCES] = key(
        "sources", "A list of sources.", "[{kind: fm, ...}]"
    )
    points: Annotated[tuple[Point, ...], several(group(Point), MAX_POINTS, check=_repeated_names)] = key(
        "points", "Places to evaluate, each with the keys under Point.", "[{name: Roof, distance: 40 m}]", ()
    )
    theme: Annotated[str, Parsed(lambda value, info: fields.clean_text(value, 1000), fields.SCALAR)] = key(
        "theme", "A theme's folder, or classic or modern.", "../our-firm", ""
    )
    engineer: Annotated[Engineer | None, group(Engineer, short_form=True)] = key(
        "engineer",
        "The name of one of the firm's engineers, or the keys under Engineer.",
        "A. N. Example",
        None,
    )

    _origin: Origin = PrivateAttr(default_factory=Origin)
    mistaken_keys: ClassVar[dict[str, str]] = _NOT_TYPED

    @classmethod
    def prepare(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        # Editors put the schema's address in JSON files.
        return {name: value for name, value in data.items() if name != "schema"}

    @property
    def origin(self) -> Origin:
        """Where the site was read from."""
        return self._origin

    @property
    def setting(self) -> Setting:
        return self.stated_setting or Setting.model_construct()

    @property
    def sources(self) -> tuple[Source, ...]:
        """The sources that are evaluated, in file order."""
        return tuple(entry for entry in self.entries if isinstance(entry, Source))

    @property
    def excluded(self) -> tuple[Excluded, ...]:
        return tuple(entry for entry in self.entries if isinstance(entry, Excluded))

    def read_from(self, origin: Origin) -> "Site":
        site = self.model_copy()
        site._origin = origin
        return site

    def problem(self, path: KeyPath, message: str) -> Problem:
        return self._origin.problem(path, message)

    def faults(self) -> Iterable[Fault]:
        if not self.sources:
            yield Fault(("sources",), "has no source to evaluate; add one that is not excluded")
        elif self.exhibit.form == "earth-station" and not any(
            source.kind == "dish" for source in self.sources
        ):
            yield Fault(("exhibit", "form"), '"earth-station" needs a dish; use narrative or tabulated')
