"""Plain data as the text of a problem file."""

import re
from typing import Any

import yaml


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


def _text(dumper: yaml.SafeDumper, text: str) -> yaml.ScalarNode:
    """Numbers were read as text, and are written back as they were, without quotes."""
    if re.fullmatch(r"-?(0|[1-9][0-9]*)", text):
        tag = "int"
    elif re.fullmatch(r"-?[0-9]+\.[0-9]+", text):
        tag = "float"
    else:
        tag = "str"
    return dumper.represent_scalar(f"tag:yaml.org,2002:{tag}", text)


_Dumper.add_representer(str, _text)


def problem_text(spec: dict[str, Any]) -> str:
    return yaml.dump(spec, Dumper=_Dumper, sort_keys=False, default_flow_style=None, allow_unicode=True, width=116)
