import io
import json
import math

import pypdf
import yaml

import tutor
from tutor.files.disk import shipped_problems
from tutor.problem.reader import Overrides, read_problem
from tutor.problem.standard import parse_problem

SHIPPED = list(shipped_problems())


def spec_of(name):
    return yaml.load(shipped_problems()[name].read_text(encoding="utf-8"), yaml.BaseLoader)


def problem_of(spec, **overrides):
    text = spec if isinstance(spec, str) else yaml.safe_dump(spec, sort_keys=False)
    return read_problem(parse_problem(text, "test.yaml"), Overrides(**overrides))


def solved(spec, **overrides):
    return tutor.solve(problem_of(spec, **overrides))


def data_of(spec, **overrides):
    return json.loads(tutor.render(solved(spec, **overrides), "json"))


def text_of(spec, detail="full", **overrides):
    """With the wrapping undone, so that a sentence can be looked for."""
    return " ".join(tutor.render(solved(spec, detail=detail, **overrides), "text").replace("\n  ! ", " ").split())


def number(text, **names):
    """Evaluate an `exact` string of our own JSON."""
    return float(eval(text, {"__builtins__": {}, **vars(math), "Abs": abs}, names))


def samples(problem):
    return {name: float(value) for name, value in problem.symbols.items()}


def equations(data):
    return [equation for step in data["steps"] for equation in step["equations"] if equation["solves"]]


def pdf_text(data):
    return "\n".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(data)).pages)
