"""A force's term in a sum, in each kind of number and as printed, against NumPy's cross product."""

import random
from decimal import Decimal

import numpy as np
import pytest
from helpers import problem_of
from structures import beam, cases, example, frame, pipe, space_truss, truss

from tutor.exact import AXES, Exact
from tutor.marking.diagnosis.sums import RealSum
from tutor.marking.truth import Truth
from tutor.narration.phrases import Phrases
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree
from tutor.notation.senses import Board
from tutor.notation.terms import Writer
from tutor.statics.candidate_sums import candidate_sums
from tutor.statics.sums import Sum
from tutor.statics.term import gains, term

FAMILIES = (truss, beam, frame, space_truss, pipe)


def textbook(axis, about, point, force, couple):
    if about is None:
        return np.dot(axis, force)
    return np.dot(axis, np.cross(np.subtract(point, about), force) + couple)


def floats(vector):
    return None if vector is None else np.array([float(part) for part in vector])


def expected(sum_, force):
    """For each unit of the force's size."""
    axis = floats(sum_.axis) / np.linalg.norm(floats(sum_.axis))
    return textbook(axis, *map(floats, (sum_.about, force.point, force.direction, force.couple)))


def some_bodies(system, rng):
    parts = rng.sample(list(system.on), min(2, len(system.on)))
    return [system.whole, *(system.free_body([part]) for part in parts)]


def some_sums(system, body, rng):
    sums = [candidate.make() for candidate in candidate_sums(system, body)]
    about_joints = [Sum(AXES["z"], point, (joint,)) for joint, point in system.problem.joints.items()]
    return rng.sample(sums, min(8, len(sums))) + about_joints[:4]


@pytest.mark.parametrize("number", [Exact, Decimal, float])
def test_the_definition_holds_in_any_kind_of_number(number):
    rng = random.Random(1)
    for _ in range(200):
        vectors = [[rng.randint(-9, 9) for _ in "xyz"] for _ in range(5)]
        axis, about, point, force, couple = ([number(part) for part in vector] for vector in vectors)
        assert float(term(gains(axis, about, point), force + couple)) == textbook(*vectors)
        assert float(term(gains(axis, None, point), force + couple)) == textbook(vectors[0], None, *vectors[2:])


@pytest.mark.parametrize(("family", "seed"), cases(FAMILIES, 3))
def test_the_solver_the_checker_and_the_page_have_the_same_terms(family, seed):
    truth, rng = Truth(problem_of(example(family, seed))), random.Random(seed)
    board = Board(truth.problem, Vocabulary(truth.system, Phrases()).style.finer(4))
    for body in some_bodies(truth.system, rng):
        writer = Writer(board, body)
        for sum_ in some_sums(truth.system, body, rng):
            levers = RealSum(truth, body, sum_, ({},)).levers
            for force in body.forces:
                right = expected(sum_, force)
                assert float(sum_.coefficient(force)) == pytest.approx(right, abs=1e-9)
                assert levers[force][0].coefficient == pytest.approx(right, abs=1e-9)
                terms = writer.terms(sum_, [force]) if sum_.of(force) else []
                printed = sum(one.sign * tree.printed_value(one.written(tree.UNITY)) for one in terms)
                assert printed * board.sense(force.unknown) * writer.turn(sum_) == pytest.approx(right, abs=1e-3)


@pytest.mark.parametrize(("family", "seed"), cases(FAMILIES, 3))
def test_the_planner_has_them_too_but_for_a_common_factor(family, seed):
    system = Truth(problem_of(example(family, seed))).system
    for body in some_bodies(system, random.Random(seed)):
        for candidate in candidate_sums(system, body)[:30]:
            right, sum_ = np.zeros(len(system.unknowns)), candidate.make()
            for force in body.forces:
                if force.unknown:
                    right[force.unknown.index] += expected(sum_, force) * float(force.unknown.scale)
            planned = np.array([float(candidate.coefficients.get(u.index, 0)) for u in system.unknowns])
            largest = np.argmax(abs(right))
            assert planned / planned[largest] == pytest.approx(right / right[largest], abs=1e-9)
