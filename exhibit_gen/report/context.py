"""A study as the plain, formatted values that templates print."""

import datetime as dt
from importlib import import_module

from exhibit_gen.engine.study import Study
from exhibit_gen.engine.tower import tower_places
from exhibit_gen.model.dates import long_date
from exhibit_gen.model.site import CONTROLS
from exhibit_gen.report import numbers, places
from exhibit_gen.report.antenna import align_worked
from exhibit_gen.report.figures import site_views
from exhibit_gen.report.totals import Values, level_table


def form_of(study: Study) -> str:
    asked = study.site.exhibit.form
    if asked and (asked != "exemption" or study.is_exempt):
        return asked
    kinds = {result.kind for result in study.sources} - {"stated"}
    return "earth-station" if kinds == {"dish"} else "tabulated" if kinds == {"fm"} else "narrative"


def _letter(index: int) -> str:
    high, low = divmod(index, 26)
    return (_letter(high - 1) if high else "") + chr(ord("A") + low)


def _stations(study: Study, table: Values, towers: places.Towers, form: str) -> list[Values]:
    stations = []
    for number, (result, level) in enumerate(zip(study.sources, table["rows"], strict=True), 1):
        source = result.source
        stations.append(
            {
                "number": number,
                "kind": source.kind,
                "name": source.name,
                "status": source.status,
                "is_planned": source.status in ("proposed", "pending"),
                "note": source.note,
                "frequency": numbers.frequency(result.frequency_mhz),
                "is_below_30_mhz": result.frequency_mhz < 30,
                "channel": "",
                "tower": towers[source.place_m] if result.has_tower and len(towers) > 1 else "",
                "level": level,
                "is_antenna": False,
                "sheets": False,
                **import_module(f"exhibit_gen.report.kinds.{source.kind}").describe(
                    result, form == "tabulated"
                ),
            }
        )
    align_worked(stations)
    return stations


def _result(study: Study, table: Values, towers: places.Towers) -> Values:
    finding = study.finding
    on_ground = study.total_fraction_public if finding.by_sum else study.worst_public.fraction_public
    above = [place for place in study.points if place.fraction_public == study.governing_fraction > on_ground]
    return {
        "worst_point": bool(above) and places.describe_place(above[0], towers),
        "verdict": study.verdict,
        "table": table,
        "by_sum": finding.by_sum,
        "failures": list(finding.failures),
        "relies_on_fence": finding.relies_on_fence,
        "worst": places.describe_place(study.worst_public, towers),
        "behind_fence": finding.worst_occupational is not None
        and places.describe_place(finding.worst_occupational, towers),
    }


def _sections(study: Study, form: str) -> Values:
    """A section appears when the site needs it or asks for it."""
    asked, finding = study.site.exhibit.include, study.finding
    has_towers = any(result.has_tower for result in study.sources)
    is_varied = any(result.has_tower and not result.depends_on_fence for result in study.sources)
    is_over_somewhere = any(
        place is not None and place.fraction_public > 1
        for place in (*study.points, finding.worst_public, finding.worst_occupational)
    )
    return {
        "map": has_towers and ("map" in asked or (is_varied and not finding.by_sum)),
        "tower": bool(study.climbs) and ("tower" in asked or bool(study.site.setting.work_heights_m)),
        "categories": "categories" in asked or (is_over_somewhere and form != "earth-station"),
        "exemption": "exemption" in asked or study.site.exhibit.form == "exemption",
    }


def report(study: Study, today: dt.date) -> Values:
    """Figures are left as specs.Figure, for the renderer to have drawn."""
    exhibit, setting, form = study.site.exhibit, study.site.setting, form_of(study)
    towers = {place_m: _letter(index) for index, place_m in enumerate(tower_places(study.sources))}
    table = level_table(
        study.sources, [result.max_density_uw_cm2 for result in study.sources], form != "tabulated"
    )
    stations = _stations(study, table, towers, form)
    sections = _sections(study, form)
    has_mast = any(station["kind"] != "dish" for station in stations) and form != "exemption"
    return {
        "layout": f"forms/{form}.html.j2",
        "exhibit": {
            **{name: getattr(exhibit, name) for name in ("label", "applicant", "purpose", "community")},
            **{name: getattr(exhibit, name) for name in ("file_number", "facility_id", "cover")},
            "form": form,
            "date": long_date(exhibit.date or today),
            "iso_date": (exhibit.date or today).isoformat(),
            "paragraphs": list(exhibit.paragraphs),
        },
        "site": {
            "observer_height": numbers.meters(setting.observer_height_m),
            "observer_height_and_feet": numbers.meters_and_feet(setting.observer_height_m),
            "search_radius": numbers.meters_and_feet(setting.search_radius_m)
            if setting.search_radius_m
            else "",
            "fence_distance": numbers.meters_and_feet(setting.fence_distance_m)
            if setting.fence_distance_m
            else "",
            "controls": [control for control in CONTROLS if control in setting.controls],
            "towers": [
                {"letter": letter, "position": places.position(place_m)} for place_m, letter in towers.items()
            ],
        },
        "stations": stations,
        "subjects": [station for station in stations if station["status"] == "proposed"]
        or [station for station in stations if station["is_planned"] or len(stations) == 1],
        "excluded": [
            {"name": entry.name, "reason": entry.excluded, "note": entry.note}
            for entry in study.site.excluded
        ],
        "result": _result(study, table, towers),
        "points": places.describe_points(study, towers),
        "sections": sections,
        "climbs": places.describe_climbs(study, towers) if sections["tower"] else [],
        "exemption": sections["exemption"] and places.describe_exemption(study),
        "figures": {
            "tower": (has_mast and site_views.tower_elevation(study, towers)) or False,
            "map": sections["map"] and site_views.site_map(study, towers),
            "all_stations": sections["map"] and site_views.all_stations(study, towers),
        },
    }
