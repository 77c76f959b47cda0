"""Put a problem's questions to the solver, and gather their answers."""

from collections import Counter
from collections.abc import Iterator, Sequence

from tutor.errors import Place, TutorError
from tutor.model.problem import Problem
from tutor.questions.answers import Answer, NamedAnswer, force_answer
from tutor.questions.question import Question
from tutor.questions.reactions import support_force_names
from tutor.solving.solution import Solution, solve_for
from tutor.statics.forces import Unknown, UnknownKind
from tutor.statics.system import System


def solve(problem: Problem) -> Solution:
    """The worked solution. If statics cannot solve the structure, it has only the classification."""
    try:
        system = System(problem)
        return solve_for(system, asked_for(system), problem.wanted)
    except TutorError as error:
        raise TutorError(error.cause, error.place or Place(problem.file)) from None


def asked_for(system: System) -> Iterator[Unknown]:
    """The unknowns that the questions name. None is worked out until the structure is known to be determinate."""
    if system.problem.wanted.all_forces:
        yield from system.unknowns
    else:
        yield from dict.fromkeys(u for question in system.problem.each(Question) for u in question.unknowns(system))


def answered(solution: Solution) -> tuple[Question, ...]:
    return solution.problem.each(Question) if solution.is_worked else ()


def answers_of(solution: Solution) -> list[Answer]:
    """What a student must give."""
    forces = [force_answer(unknown, solution.values[unknown]) for unknown in solution.asked]
    return [*forces, *(answer for question in answered(solution) for answer in question.answers(solution))]


def results_of(solution: Solution) -> list[Answer]:
    """The answers, the forces that were found on the way, and what follows from them, in the order of the key."""
    asked, has_bodies, found = set(solution.asked), bool(solution.problem.bodies), list[Answer]()
    for unknown in sorted(solution.values, key=lambda u: (u.kind is not UnknownKind.REACTION, u.index)):
        is_keyed = unknown in asked or (has_bodies and unknown.kind is not UnknownKind.BAR)
        found.append(force_answer(unknown, solution.values[unknown], is_keyed=is_keyed))
    for question in answered(solution):
        found += [*question.answers(solution), *question.by_products(solution)]
    _check_names(found, solution.problem)
    return found


def _check_names(answers: Sequence[Answer], problem: Problem) -> None:
    """The JSON lists the supports' forces with them, under names that no question may take."""
    counts = Counter([*(answer.name for answer in answers), *support_force_names(problem)])
    for answer in answers:
        if isinstance(answer, NamedAnswer) and counts[answer.name] > 1:
            raise TutorError(f"two answers are called {answer.name}", Place(problem.file))
