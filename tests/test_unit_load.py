"""The unit-load table of a truss, against the stiffness solve."""

import numpy as np
import pytest
from helpers import samples, solved, spec_of
from stiffness import Model
from structures import cases, example, symbolic, truss, web

from tutor.questions.deflected_shape import shape_of
from tutor.solving.deflection import unit_load

SHAPE = {"find": ["deflected-shape"]}


def table_of(solution):
    return unit_load(solution.system, solution.values, shape_of(solution))


@pytest.mark.parametrize(("family", "seed"), cases([truss, web, symbolic], 6))
def test_the_table_adds_up_to_the_largest_movement(family, seed):
    spec = example(family, seed) | SHAPE
    solution = solved(spec)
    table, symbols = table_of(solution), samples(solution.problem)
    model = Model(spec, symbols)
    moves = {joint: model.displacement(joint) for joint in spec["joints"]}
    largest = max(map(np.linalg.norm, moves.values()))
    if table is None:
        assert largest == pytest.approx(0, abs=1e-9)
        return
    move, direction = moves[table.joint], [float(part) for part in table.direction]
    assert np.linalg.norm(move) == pytest.approx(largest)
    assert float(table.total) == pytest.approx(move @ direction) == pytest.approx(max(abs(move)))
    unit = Model(spec | {"loads": [{"at": table.joint, "force": direction[:2]}]}, symbols)
    assert len(table.rows) == len(model.bars)
    for row in table.rows:
        name = row.bar.name.removeprefix("F_")
        wanted = model.member(name), unit.member(name), model.bars[name][2]
        assert [float(row.force), float(row.unit_force), float(row.length)] == pytest.approx(wanted, abs=1e-6)


def test_there_is_no_table_for_a_beam_or_for_a_truss_that_does_not_move():
    assert table_of(solved(spec_of("beam-lecture-hinge") | SHAPE)) is None
    spec = spec_of("truss-first") | SHAPE
    pin = next(joint for joint, kind in spec["supports"].items() if kind == "pin")
    assert table_of(solved(spec | {"loads": [{"at": pin, "force": [3, 4]}]})) is None
