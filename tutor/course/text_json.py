"""Text with mathematics in it as JSON, so that the key can be printed from papers made by an earlier run."""

import json
from typing import Any, get_args

from tutor.narration.document import Text
from tutor.notation.tree import Math

_NODES = {kind.__name__: kind for kind in get_args(Math)}


def text_to_json(text: Text) -> str:
    return json.dumps(text, default=lambda node: {type(node).__name__: list(vars(node).values())})


def text_from_json(serialised: str) -> Text:
    def node(data: dict[str, list[Any]]) -> Any:
        ((kind, parts),) = data.items()
        return _NODES[kind](*(tuple(part) if isinstance(part, list) else part for part in parts))

    return tuple(json.loads(serialised, object_hook=node))
