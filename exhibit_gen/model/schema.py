"""JSON Schema for editors. It takes every spelling that the program takes."""

from typing import Any

from exhibit_gen.model.base import Model
from exhibit_gen.model.fields import Parsed, any_case, choice


def schema_of(model: type[Model], kind_words: tuple[str, ...] = ()) -> dict[str, Any]:
    properties: dict[str, Any] = {}
    required = []
    for name, field in model.model_fields.items():
        key = field.alias or name
        parsed = next(item for item in field.metadata if isinstance(item, Parsed))
        if key == "kind":
            parsed = choice(kind_words[0], synonyms=dict.fromkeys(kind_words[1:], kind_words[0]))
        shape = parsed.schema() if callable(parsed.schema) else parsed.schema
        if field.is_required() or key == "kind":
            required.append(key)
        else:
            shape = {"anyOf": [shape, {"type": "null"}, {"const": ""}]}
        properties[key] = {"description": field.description, **shape}
        if field.examples and field.examples[0][:1] not in ("", "[", "{") and key != "kind":
            properties[key]["examples"] = field.examples

    def spellings(key: str) -> str:
        words = [key, *(word for word, meaning in model.synonyms.items() if meaning == key)]
        return rf"^\s*({'|'.join(map(any_case, words))})\s*$"

    return {
        "type": "object",
        "properties": properties,
        "patternProperties": {spellings(key): shape for key, shape in properties.items()},
        "additionalProperties": False,
        # "Some key is spelled thus": a plain `required` would refuse a key in capitals.
        "allOf": [{"not": {"propertyNames": {"not": {"pattern": spellings(key)}}}} for key in required]
        or [{}],
    }


def site_schema() -> dict[str, Any]:
    from exhibit_gen.model.site import Site

    schema = schema_of(Site)
    schema["properties"]["$schema"] = {"type": "string"}
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "exhibit-gen site file", **schema}
