"""The JSON Schema accepts what the reader accepts, and refuses what it refuses."""

import json

import jsonschema
import pytest
import yaml
from helpers import SHIPPED, problem_of

import tutor
from tutor.elements.kinds import ELEMENTS
from tutor.elements.support import SupportElement
from tutor.files.disk import shipped_problems
from tutor.files.synonyms import DIRECTIONS
from tutor.files.units import SPELLINGS
from tutor.problem.schema import json_schema

VALIDATOR = jsonschema.Draft202012Validator(json_schema())
FRAME = {"joints": "{A: [0, 0], B: [0, 3], C: [4, 3]}", "bodies": "[[A, B, C]]"}


class EditorLoader(yaml.SafeLoader):
    """Editors read YAML 1.2, in which members NO and ON are names."""


EditorLoader.add_constructor("tag:yaml.org,2002:bool", EditorLoader.construct_scalar)


def verdicts(**keys):
    """Whether the reader takes a file, and whether the schema does."""
    text = "".join(f"{key}: {value}\n" for key, value in (FRAME | keys).items())
    try:
        is_read = bool(problem_of(text))
    except tutor.TutorError:
        is_read = False
    return is_read, VALIDATOR.is_valid(yaml.load(text, EditorLoader))


def test_the_command_prints_a_schema_that_every_shipped_problem_meets(run):
    schema = json.loads(run("schema").stdout)
    jsonschema.Draft202012Validator.check_schema(schema)
    assert schema == json_schema()
    for name in SHIPPED:
        spec = yaml.load(shipped_problems()[name].read_text(encoding="utf-8"), EditorLoader)
        assert [error.message for error in VALIDATOR.iter_errors(spec)] == [], name


@pytest.mark.parametrize(
    ("key", "value", "is_valid"),
    [
        ("supports", "{A: Pin, C: ROLLER}", True),
        ("supports", "{A: Built-in}", True),
        ("supports", "{A: {type: Slider, direction: Right}}", True),
        ("supports", "{A: {restrains: [X, y, RZ]}}", True),
        ("supports", "{A: glue}", False),
        ("supports", "{A: slider}", False),
        ("supports", "{A: {type: pin, angle: 30}}", False),
        ("supports", "{A: {type: pin, restrains: [x]}}", False),
        ("supports", "{A: {angle: 30}}", False),
        ("supports", "{A: {restrains: []}}", False),
        ("units", "{length: Feet, force: lbs}", True),
        ("units", "{length: kN}", False),
        ("loads", "[{at: B, force: 3}]", False),
        ("loads", "[{at: B, force: [3, 4]}]", True),
        ("loads", "[{at: B, force: 3, angle: 20}]", True),
        ("loads", "[{force: 3, angle: 20}]", False),
        ("loads", "[{at: B, moment: 3}]", False),
        ("loads", "[{at: B, moment: 3, direction: Anti-clockwise}]", True),
        ("loads", "[{at: B, moment: 3, force: 3, direction: up}]", False),
        ("loads", "[{from: B, to: C, distributed: 3}]", False),
        ("loads", "[{from: B, to: C, distributed: [0, 3], direction: Down, per: Projection}]", True),
        ("joints", "{A: [0, 0], B: [0, 3], C: {from: B, length: 4}}", False),
        ("bodies", "[{name: post}]", False),
        ("find", "[Reactions, {section: B}]", True),
        ("find", "[{slice: B}]", False),
        ("conventions", "{moments: Clockwise, figures: Exact}", True),
        ("conventions", "{figures: 16}", False),
        ("given", "{P: {from: 1}}", False),
        ("colour", "red", False),
    ],
)
def test_the_schema_and_the_reader_agree(key, value, is_valid):
    assert verdicts(**{key: value}) == (is_valid, is_valid)


def test_they_agree_on_every_word_for_a_support_a_unit_and_a_direction():
    kinds = [kind for kind in ELEMENTS if issubclass(kind, SupportElement)]
    types = [word for kind in kinds for own, others in kind.types.items() for word in (own, *others.split())]
    files = [{"supports": f"{{A: {word.title()}}}"} for word in types]
    files += [{"units": f"{{{key}: {word.upper()}}}"} for word in SPELLINGS for key in ("length", "force")]
    ways = [word for word, way in DIRECTIONS.items() if "z" not in way]
    files += [{"loads": f"[{{at: B, force: 3, direction: '{word}'}}]"} for word in ways]
    found = [verdicts(**keys) for keys in files]
    assert [keys for keys, (is_read, is_valid) in zip(files, found, strict=True) if is_read != is_valid] == []
    assert {(True, True), (False, False)} == set(found)
