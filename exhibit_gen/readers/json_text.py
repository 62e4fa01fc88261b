"""JSON, with comments and trailing commas forgiven."""

import json
import re

from exhibit_gen.errors import bad_input
from exhibit_gen.model.origin import Mark
from exhibit_gen.readers.tokens import forgiving_curly_quotes, tokens
from exhibit_gen.readers.tree import Tree, too_deep

_STRING = r'"(?:[^"\\\n]|\\.)*+"?'
_TOKEN = re.compile(_STRING + r"|[][{}]|[^][{},:\s]+")
_EXTRAS = re.compile(rf"({_STRING})|//.*|/\*(?s:.*?)(?:\*/|\Z)|,(?=\s*+[]}}])")


def parse(text: str, tree: Tree) -> None:
    def checked(candidate: str) -> str:
        candidate = _EXTRAS.sub(lambda match: match[1] or re.sub(".", " ", match[0]), candidate)
        try:
            json.loads(candidate, parse_int=str, strict=False)
        except json.JSONDecodeError as error:
            raise bad_input(
                f"is not valid JSON ({error.msg.removesuffix(' at')}); put double quotes around keys and"
                " text, commas between entries, and / in paths",
                tree.origin.file,
                error.lineno,
                error.colno,
            ) from None
        except RecursionError:
            raise too_deep(tree.origin.file, Mark(1, 1)) from None
        return candidate

    for token, mark in tokens(_TOKEN, forgiving_curly_quotes(checked, text)):
        if token in ("{", "["):
            tree.open({} if token == "{" else [], mark)
        elif token in ("}", "]"):
            tree.close()
        elif token[0] != '"':
            tree.add(None if token == "null" else token, mark)
        elif len(token) > 1 and token[-1] == '"':
            tree.add(json.loads(token, strict=False), mark)
        else:
            raise bad_input(
                "has a line break inside quotes; keep the text on one line", tree.origin.file, *mark[:2]
            )
