"""Nothing rests on the sample point: at any allowed values, the answer in symbols is the answer in numbers."""

import json
import math
import os

import numpy as np
import pytest
from helpers import data_of, number, problem_of, solved, text_of
from symbolic import allowed_values, example

import tutor
from tutor.exact.calculus import evaluate, name_of
from tutor.solving.contraflexure import contraflexure
from tutor.solving.extremes import extreme

SEEDS = int(os.environ.get("TUTOR_RANDOM", "0"))
COUNTS = {"beam": 16, "truss": 12, "frame": 5, "arc": 8}


def quantities(data, path=()):
    """Every reaction, member force and pin force, by its place in the JSON."""
    if "exact" in data:
        yield path, data
        return
    for key, inner in data.items():
        if path or key in ("reactions", "members", "pins"):
            yield from quantities(inner, (*path, key))


def traced(where, key, values):
    """A force along a segment, by plain sampling."""
    start, end = (evaluate(at, values) for at in (where.segment.start, where.segment.end))
    stops = np.linspace(start, end, 161)
    return stops, np.array(
        [evaluate(where.forces[key], values | {name_of(where.segment.variable): at}) for at in stops]
    )


def holds(needs, values):
    return all(evaluate(need, values) > 0 for need in needs)


def check_values(solution, spec, values):
    ours, theirs = (
        json.loads(tutor.render(solution, "json")),
        data_of(spec, values={k: str(v) for k, v in values.items()}),
    )
    wanted = dict(quantities(theirs))
    scale = max(abs(entry["value"]) for entry in wanted.values())
    for path, entry in quantities(ours):
        true = wanted[path]["value"] if path in wanted else 0  # a roller at just 90° has no x in numbers
        assert number(entry["exact"], **values) == pytest.approx(true, abs=1e-7 * scale), path
    for mine, other in zip(ours["internal"], theirs["internal"], strict=True):
        start, end = (number(other[limit]) for limit in ("start", "end"))
        assert [number(mine[limit], **values) for limit in ("start", "end")] == pytest.approx([start, end], abs=1e-7)
        at = {mine["variable"]: 0.7 * start + 0.3 * end}
        for key in "NVM":
            assert number(mine[key], **values | at) == pytest.approx(
                number(other[key], **at), rel=1e-6, abs=1e-6 * scale
            )


def check_senses(solution, values):
    for value in solution.values.values():
        if sign := solution.problem.assumptions.sign(value):
            assert evaluate(value, values) * sign > -1e-9


def check_extremes(solution, values):
    for key in "VM" if solution.segments else "":
        curve = np.concatenate([traced(where, key, values)[1] for where in solution.segments])
        for sign in (1, -1):
            found = extreme(solution.segments, key, sign, solution.problem.assumptions)
            present = [c for c in found.contenders if holds(c.point.needs, values)]
            if not found.hidden:
                claimed = present[:1] if found.first_wins else present
                best = max(evaluate(c.point.value, values) * sign for c in claimed)
                assert best == pytest.approx(max(curve * sign), abs=2e-4 * max(abs(curve)) + 1e-12), (key, sign)


def check_contraflexure(solution, values):
    if not solution.segments or not all(where.zeros["M"].complete for where in solution.segments):
        return
    found = [c for c in contraflexure(solution.segments, solution.problem.assumptions) if holds(c.root.needs, values)]
    for change in found:
        at = evaluate(change.root.at, values)
        stops, moments = traced(change.where, "M", values)
        assert stops[0] - 1e-9 <= at <= stops[-1] + 1e-9
        moment = evaluate(change.where.forces["M"], values | {name_of(change.where.segment.variable): at})
        assert abs(moment) <= 1e-7 * max(abs(moments)) + 1e-12
    for where in solution.segments:
        moments = traced(where, "M", values)[1]
        signs = np.sign(moments[abs(moments) > 1e-9 * max(abs(moments))])
        assert sum(c.where is where for c in found) >= np.count_nonzero(np.diff(signs))


@pytest.mark.parametrize(
    ("family", "seed"), [(family, seed) for family, count in COUNTS.items() for seed in range(SEEDS or count)]
)
def test_symbols_agree_with_numbers_at_any_allowed_values(family, seed):
    spec = example(family, seed)
    try:
        solution = solved(spec)
    except tutor.TutorError as error:
        assert "say which holds, with assume" in str(error)
        return
    points = allowed_values(spec, 12, seed)
    for values in points[:3]:
        check_values(solution, spec, values)
    for values in points:
        check_senses(solution, values)
        check_extremes(solution, values)
        check_contraflexure(solution, values)
    page = " ".join(tutor.render(solution, "text").split())
    assert ("Moment." in page) == any(where.forces["M"] for where in solution.segments)


RAFTER = "symbols: [w, L, phi]\nassume: [{}]\njoints: {{A: [0, 0], B: {{from: A, length: L, angle: phi}}}}\nbodies: [[A, B]]\nsupports: {{A: pin, B: roller}}\nloads: [{{from: A, to: B, distributed: w, direction: down, per: projection}}]"


@pytest.mark.parametrize(("assume", "degrees"), [("phi > 70", 80), ("phi < 5", 3), ("phi > 95", 120)])
def test_an_angle_is_acute_unless_the_file_says_otherwise(assume, degrees):
    exact = data_of(RAFTER.format(assume))["reactions"]["B"]["y"]["exact"]
    assert number(exact, w=2, L=5, phi=degrees) == pytest.approx(5 * abs(math.cos(math.radians(degrees))))


@pytest.mark.parametrize(
    ("spec", "line", "cause"),
    [
        (RAFTER.format("phi > 20, phi < 140"), 6, "the projection of AB"),
        (
            "symbols: [P, c, d]\njoints: {A: 0, B: 3}\nsupports: {A: fixed}\nloads:\n- {at: B, force: P, direction: [d - c, 0]}",
            5,
            "this direction",
        ),
        (
            "symbols: [c, d]\njoints: {A: 0, B: 3}\nsupports: {A: fixed}\nloads:\n- {at: B, force: ((c - d)^2)^0.5, direction: up}",
            5,
            "the root",
        ),
        (
            "symbols: [c, d]\njoints: {A: [c, 0, 0], B: [d, 3, 0]}\nbodies: [[A, B]]\nsupports: {A: fixed}\nloads: [{at: B, force: [0, 1, 2]}]",
            3,
            "leans",
        ),
    ],
)
def test_an_order_that_the_answer_needs_is_asked_for(spec, line, cause):
    with pytest.raises(tutor.TutorError, match=rf"test.yaml:{line}: .*{cause}.* assume: \["):
        problem_of(spec)


@pytest.mark.parametrize("symbols", ["P, c, d", "P, d, c"])
def test_a_square_root_sets_the_order_of_its_symbols(symbols):
    spec = f"symbols: [{symbols}]\njoints: {{A: [0, 0], B: [d, sqrt(c^2 - d^2)], C: [c, 0]}}\nmembers: [AB, BC, AC]\n"
    page = text_of(spec + "supports: {A: pin, C: roller}\nloads: [{at: B, force: P, direction: down}]")
    assert "A_y = P(c − d)/c ↑" in page and "tension if" not in page


def test_a_reaction_whose_line_can_lean_either_way_is_not_given_an_arrow():
    spec = "symbols: [P, L, beta]\njoints: {A: 0, B: L}\nsupports: {A: pin, B: {type: roller, angle: 2*beta}}\n"
    page = text_of(spec + "loads: [{at: L/2, force: P, direction: down}]")
    assert "R_B = P/(2 sin(2β))," in page or "R_B = P/(2 sin(2β))." in page


def test_a_bent_strut_is_no_bar_while_the_order_of_its_pins_is_open():
    spec = "symbols: [P, a, b, h]\njoints: {A: [a, 0], B: [0, h], C: [b, 0], D: [b, -h]}\nbodies: [[A, B, C], [C, D]]\n"
    spec += "supports: {A: pin, D: pin}\nloads: [{at: C, force: P, direction: right}]"
    assert "ABC" not in solved(spec).system.links and "ABC" in solved(spec + "\nassume: [b < a]").system.links
